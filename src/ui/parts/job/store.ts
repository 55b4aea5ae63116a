import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Job } from "../../../model/job";
import type { Pattern } from "../../../model/plan";
import { historyOf, record, type History } from "../../kit/common/history";
import { keptLocally } from "../../kit/common/kept-locally";
import { draftOf, readDraft, type JobDraft } from "./draft";
import { EXAMPLE } from "./example";

/** A plan that the user chose or made, in place of the solver's own. It belongs to the draft that it is stored with. */
export interface Chosen {
  patterns: Pattern[];
  pinned: Pattern[];
  /** "changed by hand", or "from" and the name of a method. */
  origin: string;
}

/** Kept in the browser between visits, so it is a released format. */
export interface Desk {
  draft: JobDraft;
  chosen: Chosen | null;
  /** The example, as yet untouched. */
  example: boolean;
}

const kept = keptLocally<Desk>("job");

export const useJob = create<History<Desk>>()(
  persist(() => historyOf<Desk>({ draft: EXAMPLE, chosen: null, example: true }), {
    ...kept,
    partialize: ({ present }) => present,
    merge: (stored, now) => (stored ? historyOf(stored as Desk) : now),
  }),
);

// Two tabs show one job.
addEventListener("storage", ({ key }) => key === kept.name && void useJob.persist.rehydrate());

const change = (next: (desk: Desk) => Desk, step?: unknown): void =>
  void useJob.setState((history) => record(history, next(history.present), step));

export const editJob = (part: Partial<JobDraft>, step?: unknown): void =>
  change(
    ({ draft, chosen }) => ({
      draft: { ...draft, ...part },
      chosen: Object.keys(part).join() === "name" ? chosen : null,
      example: false,
    }),
    step,
  );

/** Null goes back to the solver's plan. */
export const choosePlan = (chosen: Chosen | null): void => change((desk) => ({ ...desk, chosen }));

/** Puts another job on the screen. Undo brings back the one before. */
export const openJob = (job: Job, chosen: Chosen | null = null): void =>
  change(() => ({ draft: draftOf(job), chosen, example: false }));

/** The job on the screen, for an action on it. Throws its first fault if it has any. */
export function currentJob(): Job {
  const { job, faults } = readDraft(useJob.getState().present.draft);
  if (!job) throw new Error(faults[0]);
  return job;
}

export function setHistory(history: History<Desk>): void {
  useJob.setState(history, true);
}
