import { useEffect, useState, type ReactNode } from "react";
import { readBackup } from "../../../storage/backup";
import { isBlank } from "../../../storage/history";
import { countOwnBooks, ownBackup } from "../../../sync/own-books";
import { PATHS } from "../../../sync/protocol";
import { dayOf } from "../../../workshop/ids";
import { downloadJson } from "../../kit/common/download";
import { useFormat } from "../../kit/common/format";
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
  const format = useFormat();
  const [chosen, choose] = useState<(Counts & { text: string }) | null>(null);

  async function move(text: string, replace: boolean): Promise<void> {
    await client().moveIn(text, replace);
    notify("The workshop is on the server. Every device now fetches it.");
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
          busy="Moving…"
          run={async () => take((await ownBackup()).text)}
        >
          Move this browser's workshop to the server
        </Action>
      )}
      <button type="button" onClick={() => attempt(async () => take(await (await pickFile(".json")).text()))}>
        {blank ? "Move in from a backup file…" : "Restore a backup…"}
      </button>
      {chosen && (
        <FormDialog
          title="Replace the server's books?"
          action="Replace everything, for everyone"
          onSubmit={() => move(chosen.text, true)}
          onClose={() => choose(null)}
        >
          <p>
            These books hold {format.count(chosen.products, "product")} and {format.count(chosen.quotes, "quote")},
            orders among them. They take the place of all that is on the server now, on every device. People and tablets
            stay, and the saw sends its steps again.
          </p>
          <div className="row">
            <Action run={downloadBooks}>First download a backup of the server</Action>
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
    <section className="note row" aria-label="Moving in">
      The server's books are empty. A workshop that lives in a browser can move here, whole.
      <span className="row push">
        <MoveButtons own={own} blank />
      </span>
    </section>
  );
}

/** Stands in Settings in the place of this browser's backups. */
export default function SharedData(): ReactNode {
  const format = useFormat();
  const [own, blank, isOwner] = [useOwnBooks(), useLive(() => ask(isBlank)), useRole() === "owner"];
  return (
    <section className="card stack">
      <h2>Your data</h2>
      <p>The workshop lives on its server, and this browser holds a copy to work offline. Backups are the owner's.</p>
      {isOwner && (
        <div className="row">
          <Action className="primary" run={downloadBooks} busy="Collecting…">
            Download a backup
          </Action>
          {blank === false && <MoveButtons own={own} blank={false} />}
          <DemoButton removes />
        </div>
      )}
      {own && (
        <>
          <p>
            This browser also has a workshop of its own from before, with {format.count(own.products, "product")} and{" "}
            {format.count(own.quotes, "quote")}. It stays as it was.
          </p>
          <div className="row">
            <Action run={() => ownBackup().then(downloadJson)}>Download its backup</Action>
          </div>
        </>
      )}
    </section>
  );
}
