import type { Highs } from "highs";
import type { Job } from "../model/job";
import type { Bars, Plan } from "../model/plan";
import type { Random } from "./random";
import type { SettingName, Settings } from "./settings";

/** What a method has found, and what it has proved. Pieces that the bars leave out are unplaced. */
export interface Outcome {
  bars: readonly Bars[];
  /** No plan that places as much length as these bars costs less. */
  lowerBound?: number;
  /** Proved: the stock cannot cover the job. */
  stockShort?: boolean;
  /** The method gave up for lack of time, without `expired` having said so. */
  cutShort?: boolean;
}

/** One of several runs that search the same job at once, each on its own core. */
export interface Lane {
  index: number;
  count: number;
}

/** All that a method gets besides the job. */
export interface Run {
  readonly settings: Settings;
  readonly random: Random;
  readonly lane: Lane;
  /** Seconds since the start. */
  elapsed(): number;
  /** Seconds until the limit; may be infinite. */
  remaining(): number;
  /** Whether time is up. Ask only with work left to do: a true answer marks the plan as cut short. */
  expired(): boolean;
  /** Shows a plan found on the way. The run returns the best of these and the method's own result. */
  report(outcome: Outcome): void;
  /** Tells the user of a mishap that the plan survives. */
  warn(message: string): void;
  /** How far the method has come, from 0 to 1. */
  progress(share: number): void;
  /** The best plan so far from any source: a report, the starting plan or another lane. */
  incumbent(): Plan | null;
  /** Lets the thread take its messages, if it has not done so lately. */
  breathe(): Promise<void>;
  loadHighs(): Promise<Highs>;
}

/** The signature of every method. */
export type Planner = (job: Job, run: Run) => Outcome | Promise<Outcome>;

export interface Method {
  id: string;
  /** In English, as is the description: show them through `said`. */
  title: string;
  family: "optimiser" | "construction" | "dynamic" | "textbook";
  /** One sentence for a planner. */
  description: string;
  /** The settings that it reads. */
  settings: readonly SettingName[];
  /** Whether it lays mitres into each other. Any other method is given a square job in place of a mitred one. */
  nests?: boolean;
  plan: Planner;
}

/** Thrown by a method that will not take on a job; the message says why. */
export class Declined extends Error {
  override name = "Declined";
}

/** By name, since an error loses its class on the way out of a worker. */
export const isDeclined = (error: unknown): boolean => error instanceof Error && error.name === "Declined";
