// The methods' runs on one job. They go on while another screen is open.
import { create } from "zustand";
import type { Job } from "../../../model/job";
import type { Plan } from "../../../model/plan";
import { methodById } from "../../../solver/methods";
import { isDeclined, type Method } from "../../../solver/run";
import { DEFAULT_SETTINGS, SETTING_FIELDS, type Settings } from "../../../solver/settings";
import { said, speech } from "../../../words/t";
import { solveInWorkers } from "../../../workers/solve-in-workers";
import { messageOf } from "../../kit/common/notices";

export interface Setup {
  methods: string[];
  seconds: number;
  seed: number;
  settings: Settings;
}

export interface MethodRun {
  /** The method's title, and the settings that were changed for it. A run replaces the one of the same name. */
  name: string;
  method: Method;
  state: "waiting" | "running" | "done" | "stopped" | "declined" | "failed";
  progress: number;
  /** Once it has ended: its plan, or the best that it had found when it was stopped. */
  plan?: Plan;
  reason?: string;
  stop: () => void;
}

/** One or two of each family. */
export const USUAL_METHODS = ["best", "greedy-ffd", "local-tree", "global-tree", "dp1", "dp4", "first-fit-decreasing"];

export const useSetup = create<Setup>(() => ({
  methods: USUAL_METHODS,
  seconds: 5,
  seed: 1,
  settings: DEFAULT_SETTINGS,
}));

/** `of` is the job that the runs are for, as `keyOf` spells it. */
export const useRuns = create<{ of: string; runs: MethodRun[] }>(() => ({ of: "", runs: [] }));

export const keyOf = (job: Job): string => JSON.stringify({ ...job, name: "" });

export const isUnderWay = ({ state }: MethodRun): boolean => state === "waiting" || state === "running";

function nameOf(method: Method, settings: Settings): string {
  const changes = SETTING_FIELDS.filter(
    ({ name }) => method.settings.includes(name) && settings[name] !== DEFAULT_SETTINGS[name],
  ).map((field) => {
    const value = settings[field.name];
    // German nouns keep their capitals.
    const label = speech().language === "de" ? said(field.label) : said(field.label).toLowerCase();
    if (field.kind === "switch") return label;
    const choice = field.kind === "choice" && field.choices.find((one) => one.value === value);
    return choice ? `${label}: ${said(choice.label)}` : `${label} ${value.toLocaleString(speech().locale)}`;
  });
  return changes.length > 0 ? `${said(method.title)} (${changes.join(", ")})` : said(method.title);
}

function start(job: Job, method: Method, { seconds, seed, settings }: Setup): MethodRun {
  const life = new AbortController();
  const stop = (): void => life.abort();
  const update = (change: Partial<MethodRun>): void =>
    useRuns.setState(({ runs }) => ({ runs: runs.map((run) => (run.stop === stop ? { ...run, ...change } : run)) }));
  let latest: Plan | undefined;
  // One core each, so that the times can be compared.
  solveInWorkers(job, {
    method: method.id,
    seconds,
    seed,
    settings,
    cores: 1,
    signal: life.signal,
    onStart: () => update({ state: "running" }),
    onProgress: (progress) => update({ progress }),
    onPlan: (plan) => void (latest = plan),
  }).then(
    (plan) => update({ state: "done", plan }),
    (error: unknown) => {
      if (life.signal.aborted) update({ state: "stopped", plan: latest });
      else update({ state: isDeclined(error) ? "declined" : "failed", reason: messageOf(error) });
    },
  );
  return { name: nameOf(method, settings), method, state: "waiting", progress: 0, stop };
}

/** Runs the chosen methods. Other results for the same job stay beside the new ones. */
export function runMethods(job: Job, setup: Setup): void {
  const methods = setup.methods.map(methodById);
  const names = methods.map((method) => nameOf(method, setup.settings));
  const before = useRuns.getState();
  const of = keyOf(job);
  const kept = before.runs.filter((run) => before.of === of && !names.includes(run.name));
  for (const run of before.runs) if (!kept.includes(run)) run.stop();
  useRuns.setState({ of, runs: [...kept, ...methods.map((method) => start(job, method, setup))] });
}

export function clearRuns(): void {
  for (const run of useRuns.getState().runs) run.stop();
  useRuns.setState({ runs: [] });
}
