import { parseArgs } from "node:util";
import { numberOption, print } from "../../cli/command";
import { threadPool } from "../../cli/threads";
import { solveOnPool } from "../../workers/team";
import { DEMAND_KINDS } from "../demand";
import { markdownTable } from "../markdown";
import { REORDER_HEADINGS, reorderRows } from "./reorder";
import { WEEK_HEADINGS, weekRow } from "./week";

const HELP = `npm run bench:ahead -- [--part week|reorder] [--time SECONDS] [--seed N]

  --part NAME     only the week, or only the reorder points (both)
  --time SECONDS  the limit for one week of one product (0.25)
  --seed N        the seed of the demand (1)`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      part: { type: "string" },
      time: { type: "string", default: "0.25" },
      seed: { type: "string", default: "1" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return print(HELP);
  if (![undefined, "week", "reorder"].includes(values.part)) throw new Error("--part must be week or reorder");
  const limit = numberOption("time", values.time, "a number of seconds above 0", (value) => value > 0);
  const seed = numberOption("seed", values.seed, "a whole number", Number.isSafeInteger);
  if (values.part !== "reorder") {
    const pool = threadPool(new URL("../cli/solver-thread.js", import.meta.url));
    const rows: string[][] = [];
    for (const kind of DEMAND_KINDS) {
      rows.push(await weekRow(kind, seed, limit, (job, seconds) => solveOnPool(pool, job, { seconds, cores: 1 })));
    }
    await print(`${markdownTable(WEEK_HEADINGS, rows)}\n`);
  }
  if (values.part !== "week") await print(markdownTable(REORDER_HEADINGS, await reorderRows(seed)));
}

// The pool's threads do not keep the process alive.
const alive = setInterval(() => undefined, 1000);
try {
  await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  clearInterval(alive);
}
