// Work other than a solve that runs on the solver's threads.
import type { History, Policy } from "../advice/history";
import { replay } from "../advice/replay";
import { costsOf } from "../advice/trials";
import type { Host } from "../solver/solve";

/** Each takes one plain argument, and gives a plain result. */
export const TASKS = {
  replay: ({ history, policy }: { history: History; policy: Policy }) => replay(history, policy),
  costs: costsOf,
} satisfies Record<string, (args: never, host: Host) => unknown>;

export type TaskName = keyof typeof TASKS;
export type TaskArgs<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
