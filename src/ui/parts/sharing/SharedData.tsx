import { useEffect, useState, type ReactNode } from "react";
import { readBackup } from "../../../storage/backup";
import { isBlank } from "../../../storage/history";
import { countOwnBooks, ownBackup } from "../../../sync/own-books";
import { PATHS } from "../../../sync/protocol";
import { t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import { downloadJson } from "../../kit/common/download";
import { attempt, notify } from "../../kit/common/notices";
import { pickFile } from "../../kit/common/pick-file";
import { Action } from "../../kit/controls/Action";
import { FormDialog } from "../../kit/controls/FormDialog";
import { ask, useLive } from "../records/database";
import { DemoButton } from "../records/DemoButton";
import { client } from "./client";
import { useRole } from "./sharing";

type Counts = NonNullable<Awaited<ReturnType<typeof countOwnBooks>>>;

const downloadBooks = async (): Promise<void> =>
  downloadJson({ name: `sawplan-backup-${dayOf(Date.now())}.json`, text: await client().api.post(PATHS.backup, "{}") });

function useOwnBooks(): Counts | null {
  const [own, setOwn] = useState<Counts | null>(null);
  useEffect(() => attempt(() => countOwnBooks().then(setOwn)), []);
  return own;
}

/** The ways to put a whole workshop on the server: this browser's own, or one from a backup file. */
function MoveButtons({ own, blank }: { own: Counts | null; blank: boolean }): ReactNode {
  const [chosen, choose] = useState<(Counts & { text: string }) | null>(null);

  async function move(text: string, replace: boolean): Promise<void> {
    await client().moveIn(text, replace);
    notify(t("The workshop is on the server. Every device is now loading it."));
  }

  async function take(text: string): Promise<void> {
    if (blank) return move(text, false);
    const { products, quotes } = readBackup(text);
    choose({ text, products: products.length, quotes: quotes.length });
  }

  return (
    <>
      {own && (
        <Action
          className={blank ? "primary" : undefined}
          busy={t("Moving…")}
          run={async () => take((await ownBackup()).text)}
        >
          {t("Move this browser's workshop to the server")}
        </Action>
      )}
      <button type="button" onClick={() => attempt(async () => take(await (await pickFile(".json")).text()))}>
        {blank ? t("Load a backup file…") : t("Restore a backup…")}
      </button>
      {chosen && (
        <FormDialog
          title={t("Replace the server's books?")}
          action={t("Replace everything, for everyone")}
          onSubmit={() => move(chosen.text, true)}
          onClose={() => choose(null)}
        >
          <p>
            {t(
              "The backup holds {products, plural, one {# product} other {# products}} and {quotes, plural, one {# quote or order} other {# quotes and orders}}. It replaces everything on the server and on every device. People and tablets stay, and the saw sends its steps again.",
              { products: chosen.products, quotes: chosen.quotes },
            )}
          </p>
          <div className="row">
            <Action run={downloadBooks}>{t("First download a backup of the server")}</Action>
          </div>
        </FormDialog>
      )}
    </>
  );
}

/** For the owner, while the server's books are empty. */
export function MoveOffer(): ReactNode {
  const own = useOwnBooks();
  if (!useLive(() => ask(isBlank))) return null;
  return (
    <section className="note row" aria-label={t("Move to the server")}>
      {t("The server's books are empty. You can move an existing workshop here, with all its data.")}
      <span className="row push">
        <MoveButtons own={own} blank />
      </span>
    </section>
  );
}

/** Stands in Settings in the place of this browser's backups. */
export default function SharedData(): ReactNode {
  const [own, blank, isOwner] = [useOwnBooks(), useLive(() => ask(isBlank)), useRole() === "owner"];
  return (
    <section className="card stack">
      <h2>{t("Your data")}</h2>
      <p>
        {t(
          "The workshop is stored on its server, and this browser keeps a copy for working offline. Only the owner makes backups.",
        )}
      </p>
      {isOwner && (
        <div className="row">
          <Action className="primary" run={downloadBooks} busy={t("Collecting…")}>
            {t("Download a backup")}
          </Action>
          {blank === false && <MoveButtons own={own} blank={false} />}
          <DemoButton removes />
        </div>
      )}
      {own && (
        <>
          <p>
            {t(
              "This browser also holds an earlier workshop of its own, with {products, plural, one {# product} other {# products}} and {quotes, plural, one {# quote} other {# quotes}}. It is left unchanged.",
              { products: own.products, quotes: own.quotes },
            )}
          </p>
          <div className="row">
            <Action run={() => ownBackup().then(downloadJson)}>{t("Download its backup")}</Action>
          </div>
        </>
      )}
    </section>
  );
}
