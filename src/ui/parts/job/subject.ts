import { navigate } from "wouter/use-hash-location";
import { create } from "zustand";
import type { Job } from "../../../model/job";
import type { Plan } from "../../../model/plan";
import type { SteelPrice } from "../plan/cost-unit";

/** A job that another screen has brought to Compare. */
export interface Subject {
  job: Job;
  price: SteelPrice | null;
  /** What a planner should know of it. */
  about?: string;
  /** The address that it came from. Adopting a plan returns there. */
  back: string;
  /** Takes a result as the job's plan. If it throws, the reason is shown and Compare stays open. */
  adopt: (plan: Plan) => unknown;
}

export const GIVEN_JOB = "/compare/given";

export const useGiven = create<{ subject: Subject | null }>(() => ({ subject: null }));

export function compareJob(subject: Subject): void {
  useGiven.setState({ subject });
  navigate(GIVEN_JOB);
}
