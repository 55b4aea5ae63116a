import { parseArgs } from "node:util";
import type { Job } from "../model/job";
import { readJobFile } from "../model/job-file";
import { sumBy } from "../model/sum";
import { METHODS } from "../solver/methods";
import { solveOnPool } from "../workers/team";
import { EXIT, numberOption, print } from "./command";
import { readInput } from "./input";
import { threadPool } from "./threads";

const MAX_JOB_BYTES = 32 * 2 ** 20;

/** `best` proves most such jobs in less time than a thread takes to start, and none of its steps on them is long. */
const isSmall = (job: Job): boolean => job.stock.length <= 50 && sumBy(job.pieces, (row) => row.quantity) <= 100;

export async function solveCommand(args: string[], threadEntry: URL): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      method: { type: "string", default: "best" },
      time: { type: "string", default: "5" },
      seed: { type: "string", default: "1" },
    },
  });
  const { method } = values;
  if (!METHODS.some(({ id }) => id === method)) throw new Error(`--method "${method}" is unknown. See sawplan methods`);
  const seconds = numberOption("time", values.time, "a number of seconds above 0", (value) => value > 0);
  const seed = numberOption("seed", values.seed, "a whole number", Number.isSafeInteger);
  const job = readJobFile(new TextDecoder().decode(await readInput(positionals, "a job file", MAX_JOB_BYTES)));
  const pool = threadPool(threadEntry, method === "best" && isSmall(job));
  const plan = await solveOnPool(pool, job, { method, seconds, seed });
  await print(JSON.stringify(plan));
  return plan.status === "short" ? EXIT.short : EXIT.done;
}
