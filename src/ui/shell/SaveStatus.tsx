import { useEffect, type ReactNode } from "react";
import { useStore } from "zustand";
import { requestPersistence, saveState, upgradeState } from "../../storage/save-state";
import { t } from "../../words/t";
import { attempt } from "../kit/common/notices";

const WORDS = { saved: t("Saved"), saving: t("Saving…"), failed: t("Not saved") };

/** `unseen` leaves it to another status to say that all is well. */
export function SaveStatus({ unseen }: { unseen: boolean }): ReactNode {
  const { status } = useStore(saveState);
  // Some browsers ask the user, so this waits until there is something to keep.
  useEffect(() => {
    const stop = saveState.subscribe(() => {
      stop();
      void requestPersistence();
    });
    return stop;
  }, []);
  if (unseen && status !== "failed") return null;
  return <span className={status === "failed" ? "badge bad" : "save-status muted small"}>{WORDS[status]}</span>;
}

/** Stays above every screen until a later change is saved, or the data is brought up to date. */
export function SaveFailure(): ReactNode {
  const state = useStore(saveState);
  const upgraded = useStore(upgradeState);
  if (upgraded !== null && state.status !== "failed") {
    return (
      <output className="save-failure note row screen-only">
        {t("Your data is being converted for this version. That happens once, and takes a while with a year of work.")}
        <progress className="push" value={upgraded || undefined} aria-label={t("Updating the data")} />
      </output>
    );
  }
  if (state.status !== "failed") return null;
  const backUp = async (): Promise<void> => (await import("../parts/records/backup")).downloadBackup();
  return (
    <section className="save-failure note bad row screen-only" role="alert">
      {state.message}
      <button type="button" className="push" onClick={() => attempt(backUp)}>
        {t("Download a backup")}
      </button>
    </section>
  );
}
