import { createStore } from "zustand/vanilla";
import { later, said } from "../words/t";

const MESSAGES = {
  full: later("The last change was not saved: the disk is full. Download a backup, free some space and try again."),
  blocked: later(
    "Nothing can be saved: the browser blocks this page's storage, or another tab holds it. Close other tabs of this app, allow site data, and reload.",
  ),
  newer: later("Nothing can be saved: the data belongs to a newer version of this app. Reload to update."),
  other: later("The last change was not saved."),
};
type FailureCause = keyof typeof MESSAGES;

export type SaveState = { status: "saved" | "saving" } | { status: "failed"; cause: FailureCause; message: string };

/** A failure shows until a later change is saved. */
export const saveState = createStore<SaveState>(() => ({ status: "saved" }));

/** While an older database is brought up to date, which nothing can read meanwhile: the share that is done. */
export const upgradeState = createStore<number | null>(() => null);

/** Gives the message that it shows. */
export function reportFailure(cause: FailureCause, detail = ""): string {
  const message = `${said(MESSAGES[cause])} ${detail}`.trim();
  saveState.setState({ status: "failed", cause, message }, true);
  return message;
}

/** Dexie wraps the browser's error, sometimes twice. */
function namesOf(error: unknown): string[] {
  if (typeof error !== "object" || error === null) return [];
  const { name, inner, failures } = error as { name?: string; inner?: unknown; failures?: unknown[] };
  return [name ?? "", ...namesOf(inner ?? failures?.[0])];
}

function causeOf(names: string[]): FailureCause {
  if (names.includes("QuotaExceededError")) return "full";
  if (names.includes("VersionError")) return "newer";
  const shut = /^(DatabaseClosed|OpenFailed|MissingAPI|Security|InvalidState)Error$/;
  return names.some((name) => shut.test(name)) ? "blocked" : "other";
}

let running = 0;

/** Shows a write in the save state. A refusal is no failure to save. */
export async function watched<T>(saving: () => Promise<T>): Promise<T> {
  running++;
  if (saveState.getState().status === "saved") saveState.setState({ status: "saving" }, true);
  try {
    const result = await saving();
    saveState.setState({ status: "saving" }, true);
    return result;
  } catch (error) {
    const names = namesOf(error);
    const cause = causeOf(names);
    if (["Refusal", "JobError"].includes(names[0]!)) throw error;
    throw new Error(reportFailure(cause, cause === "other" ? String(error) : ""), { cause: error });
  } finally {
    if (--running === 0 && saveState.getState().status === "saving") saveState.setState({ status: "saved" }, true);
  }
}

/** Asks the browser never to evict the data. False if it declines, or over plain HTTP, where it cannot be asked. */
export async function requestPersistence(): Promise<boolean> {
  try {
    return (await navigator.storage.persisted()) || (await navigator.storage.persist());
  } catch {
    return false;
  }
}
