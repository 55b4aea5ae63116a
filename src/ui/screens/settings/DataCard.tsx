import { useEffect, useState, type ReactNode } from "react";
import { readBackup, restoreBackup, type Backup } from "../../../storage/backup";
import { getHandoverState } from "../../../storage/handover";
import { requestPersistence } from "../../../storage/save-state";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { pickFile } from "../../kit/common/pick-file";
import { Action } from "../../kit/controls/Action";
import { FormDialog } from "../../kit/controls/FormDialog";
import { reconsiderGuide } from "../../parts/guide/state";
import { downloadBackup } from "../../parts/records/backup";
import { DemoButton } from "../../parts/records/DemoButton";
import { ask, useLive } from "../../parts/records/database";

export function DataCard(): ReactNode {
  const format = useFormat();
  const [persistent, setPersistent] = useState<boolean>();
  useEffect(() => void requestPersistence().then(setPersistent), []);
  const [opened, open] = useState<{ name: string; backup: Backup } | null>(null);
  /** The share that is written, while a backup is being restored. */
  const [restored, setRestored] = useState<number | null>(null);
  const [isReading, setReading] = useState(false);
  const unconfirmed = useLive(() => ask(getHandoverState))?.unconfirmed ?? 0;

  async function choose(): Promise<void> {
    const file = await pickFile(".json");
    setReading(true);
    try {
      const text = await file.text();
      // Checking a year of work holds the page, so the notice is painted first.
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      open({ name: file.name, backup: readBackup(text) });
    } finally {
      setReading(false);
    }
  }

  const progress = restored !== null && (
    <label className="stack">
      {t("Restoring: {percent} %. Your present data is kept until that is finished.", {
        percent: format.number(Math.floor(100 * restored)),
      })}
      <progress value={restored} style={{ width: "100%" }} />
    </label>
  );

  return (
    <section className="card stack">
      <h2>{t("Your data")}</h2>
      <p>{t("Your data is stored in this browser only. Download a backup at the end of each day.")}</p>
      {persistent !== undefined && (
        <p className={persistent ? "note good" : "note warn"}>
          {persistent
            ? t("The browser has agreed to keep the data when the disk runs low.")
            : t("The browser may clear the data when the disk runs low. Installing the app usually stops that.")}
        </p>
      )}
      <div className="row">
        <Action className="primary" run={downloadBackup} busy={t("Collecting…")}>
          {t("Download a backup")}
        </Action>
        <button type="button" onClick={() => attempt(choose)}>
          {t("Restore a backup…")}
        </button>
        <DemoButton removes />
      </div>
      {isReading && <output>{t("Checking the backup…")}</output>}
      {!opened && progress}
      {opened && (
        <FormDialog
          title={t("Restore this backup?")}
          action={t("Replace everything")}
          onClose={() => open(null)}
          onSubmit={async () => {
            setRestored(0);
            await ask(restoreBackup, opened.backup, setRestored).finally(() => setRestored(null));
            reconsiderGuide();
            notify(t("The backup is restored."));
          }}
        >
          <p>
            {t(
              "{name} holds {products, plural, one {# product} other {# products}} and {quotes, plural, one {# quote} other {# quotes}}, including orders. It replaces everything in this browser, and that cannot be undone. A year of work takes some minutes.",
              { name: opened.name, products: opened.backup.products.length, quotes: opened.backup.quotes.length },
            )}
          </p>
          {restored === null && unconfirmed > 0 && (
            <p className="note warn">
              {t("The office has yet to confirm {unconfirmed, plural, one {# entry} other {# entries}}.", {
                unconfirmed,
              })}{" "}
              {t("Send it your report from the Saw screen first, or it will never hear what was sawn here.")}
            </p>
          )}
          {restored === null && (
            <div className="row">
              <Action run={downloadBackup}>{t("First download a backup of what is here")}</Action>
            </div>
          )}
          {progress}
        </FormDialog>
      )}
    </section>
  );
}
