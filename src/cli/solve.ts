import { parseArgs } from "node:util";
import { readJobFile } from "../model/job-file";
import { METHODS } from "../solver/methods";
import type { Pool } from "../workers/pool";
import { solveOnPool } from "../workers/team";
import { EXIT, numberOption, print } from "./command";
import { readInput } from "./input";

const MAX_JOB_BYTES = 32 * 2 ** 20;

export async function solveCommand(args: string[], pool: Pool): Promise<number> {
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
  const plan = await solveOnPool(pool, job, { method, seconds, seed });
  await print(JSON.stringify(plan));
  return plan.status === "short" ? EXIT.short : EXIT.done;
}
