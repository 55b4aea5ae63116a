import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { choosePolicy, unadvised } from "../advice/choose";
import { ENOUGH, isThin, type Policy } from "../advice/history";
import { readHistoryFile, type HistoryFile } from "../advice/history-file";
import { runnerOn } from "../workers/run-task";
import { EXIT, numberOption, print } from "./command";
import { readInput } from "./input";
import { threadPool } from "./threads";

const MAX_HISTORY_BYTES = 32 * 2 ** 20;
/** Kept back from the limit, to print and to end the threads. */
const CLOSING_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** `until` counts from the start of the process. */
async function searched(file: HistoryFile, threadEntry: URL, until: number): Promise<Policy> {
  const stop = new AbortController();
  const { best, done } = choosePolicy(file, runnerOn(threadPool(threadEntry), stop.signal));
  const left = Math.min(LONGEST_TIMER_MS, Math.max(0, until - performance.now()));
  await Promise.race([done, sleep(left, undefined, { signal: stop.signal })]).finally(() => stop.abort());
  return best();
}

export async function adviseCommand(args: string[], threadEntry: URL): Promise<number> {
  const options = { time: { type: "string", default: "20" } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const seconds = numberOption("time", values.time, "a number of seconds above 0", (value) => value > 0);
  const bytes = await readInput(positionals, "a history file", MAX_HISTORY_BYTES);
  const file = readHistoryFile(new TextDecoder().decode(bytes));
  const thin = isThin(file.days);
  if (thin) {
    console.error(
      `sawplan: The history is too thin for advice, which takes ${ENOUGH.days} days with orders and ${ENOUGH.pieces} pieces. These are its own costs, and the usual lengths.`,
    );
  }
  const { lengths, ...rule } = thin ? unadvised(file) : await searched(file, threadEntry, seconds * 1000 - CLOSING_MS);
  await print(JSON.stringify({ lengths, costs: { ...file.costs, ...rule }, ...(thin && { thin }) }));
  return EXIT.done;
}
