import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { piecesIn, ruleOf, type Policy } from "../../advice/history";
import { replay } from "../../advice/replay";
import { costsOf } from "../../advice/trials";
import { numberOption, print } from "../../cli/command";
import { threadPool } from "../../cli/threads";
import type { Costs } from "../../model/job";
import { sumBy } from "../../model/sum";
import { runnerOn } from "../../workers/run-task";
import { solveOnPool } from "../../workers/team";
import { DEMAND_KINDS, demandOf, type Demand, type DemandKind } from "../demand";
import { markdownTable } from "../markdown";
import { judge } from "./judge";
import { rivalFor } from "./rival";

const HELP = `npm run bench:advice -- [--kind NAMES] [--time SECONDS] [--years N] [--seed N] [--no-rival]

  --kind NAMES    the kinds of demand, with commas (all): ${DEMAND_KINDS.join(", ")}
  --time SECONDS  the limit of sawplan advise on each history (60)
  --years N       the following years that each policy is judged on (3; a busy kind has a third of them)
  --seed N        the seed of the demand (1)
  --no-rival      leave out the policy that is picked knowing the demand`;

const DEFAULT_LENGTHS = [6000, 12000];
/** The judge's limit for one day. Nearly all days but the busy kind's are proved within it. */
const DAY_SECONDS = 0.12;
const BUSY_FROM_PIECES = 4000;
const RIVAL_YEARS = { usual: 32, busy: 4 };

const built = (name: string): URL => new URL(`../cli/${name}`, import.meta.url);
const pool = threadPool(built("solver-thread.js"));
const runner = runnerOn(pool, new AbortController().signal);

interface Settings {
  seconds: number;
  years: number;
  seed: number;
  rival: boolean;
}

/** By the built command line, on the first year. */
async function advised({ year, ...rest }: Demand, seconds: number): Promise<Policy> {
  const folder = await mkdtemp(join(tmpdir(), "sawplan-advice-"));
  try {
    await writeFile(join(folder, "history.json"), JSON.stringify({ days: year(0), ...rest }));
    const args = [fileURLToPath(built("sawplan.js")), "advise", join(folder, "history.json"), "--time", `${seconds}`];
    const { stdout } = await promisify(execFile)(process.execPath, args);
    const { lengths, costs } = JSON.parse(stdout) as { lengths: number[]; costs: Costs };
    return { lengths, ...ruleOf(costs) };
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Means a year: by the judge, and by the replay on the same days. */
async function measured(
  demand: Demand,
  policy: Policy,
  years: number,
): Promise<Record<"cost" | "quick" | "rack", number>> {
  const { saw, costs } = demand;
  const planned = { lengths: policy.lengths, costs: { ...costs, ...ruleOf(policy) } };
  const all = await Promise.all(
    Array.from({ length: years }, async (_, at) => {
      const days = demand.year(at + 1);
      const verdict = await judge(days, demand, planned, (job) =>
        solveOnPool(pool, job, { seconds: DAY_SECONDS, cores: 1 }),
      );
      const [quick] = await costsOf({ history: { days, saw, costs }, policies: [policy], prices: {} });
      return { ...verdict, quick: quick! };
    }),
  );
  const mean = (key: keyof (typeof all)[0]): number => sumBy(all, (one) => one[key]) / years;
  return { cost: mean("cost"), quick: mean("quick"), rack: mean("rack") };
}

async function runKind(kind: DemandKind, settings: Settings): Promise<{ rows: string[][]; costs: number[] }> {
  const demand = demandOf(kind, settings.seed);
  const load = piecesIn(demand.year(0)) < BUSY_FROM_PIECES ? "usual" : "busy";
  const entrants = [{ name: "defaults", policy: { ...ruleOf(demand.costs), lengths: DEFAULT_LENGTHS }, took: "" }];
  async function enter(name: string, pick: () => Promise<Policy>): Promise<void> {
    const began = performance.now();
    entrants.push({ name, policy: await pick(), took: ((performance.now() - began) / 1000).toFixed(1) });
  }
  await enter("advice", () => advised(demand, settings.seconds));
  if (settings.rival) await enter("knowing", () => rivalFor(demand, runner, RIVAL_YEARS[load]));
  const years = load === "busy" ? Math.ceil(settings.years / 3) : settings.years;
  const results = await Promise.all(entrants.map(({ policy }) => measured(demand, policy, years)));
  const rows = entrants.map(({ name, policy: { lengths, minOffcut, offcutRate, offcutUse }, took }, at) => {
    const { cost, quick, rack } = results[at]!;
    const figures = [cost / 1000, (100 * cost) / results[0]!.cost, quick / 1000, rack].map((one) => one.toFixed(0));
    return [`${kind}, ${name}`, lengths.join(" "), `${minOffcut} ${offcutRate} ${offcutUse}`, took, ...figures];
  });
  return { rows, costs: results.map(({ cost }) => cost) };
}

/** Under a policy that lets the rack grow. */
async function timeByYears(seed: number): Promise<string> {
  const { year, saw, costs } = demandOf("rafters", seed);
  const policy = { lengths: DEFAULT_LENGTHS, minOffcut: 300, offcutRate: 0, offcutUse: 1 };
  const rows: string[][] = [];
  for (const years of [10, 1, 10, 40]) {
    const days = Array.from({ length: years }, (_, at) => year(at)).flat();
    const began = performance.now();
    const { rack } = await replay({ days, saw, costs }, policy);
    rows.push([`${years}`, `${rack.at(-1)}`, ((performance.now() - began) / years).toFixed(1)]);
  }
  return markdownTable(["years replayed", "offcuts at the end", "ms a year"], rows.slice(1));
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      kind: { type: "string", default: DEMAND_KINDS.join() },
      time: { type: "string", default: "60" },
      years: { type: "string", default: "3" },
      seed: { type: "string", default: "1" },
      "no-rival": { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return print(HELP);
  const settings = {
    seconds: numberOption("time", values.time, "a number of seconds above 0", (value) => value > 0),
    years: numberOption(
      "years",
      values.years,
      "a whole number above 0",
      (value) => Number.isInteger(value) && value > 0,
    ),
    seed: numberOption("seed", values.seed, "a whole number", Number.isSafeInteger),
    rival: !values["no-rival"],
  };
  const kinds = values.kind.split(",").map((name) => {
    const kind = DEMAND_KINDS.find((one) => one === name);
    if (!kind) throw new Error(`--kind "${name}" is unknown. See --help`);
    return kind;
  });
  const results: Awaited<ReturnType<typeof runKind>>[] = [];
  for (const kind of kinds) results.push(await runKind(kind, settings));
  const headings = [
    "policy",
    "lengths",
    "rest, lost, use",
    "s to pick",
    "cost, m",
    "% of defaults",
    "replay, m",
    "rack",
  ];
  await print(
    markdownTable(
      headings,
      results.flatMap(({ rows }) => rows),
    ),
  );
  const cheaper = results.filter(({ costs }) => costs[1]! < costs[0]!).length;
  await print(`\nThe advice is cheaper than the defaults for ${cheaper} of ${results.length} kinds.`);
  const share = sumBy(results, ({ costs }) => costs[1]! / costs[2]!) / results.length;
  if (settings.rival)
    await print(`On the mean it costs ${(100 * share).toFixed(1)} % of the policy picked knowing the demand.`);
  await print(`\n${await timeByYears(settings.seed)}`);
}

// Idle threads do not keep the process alive, nor do those at a task.
const alive = setInterval(() => undefined, 1000);
try {
  await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  clearInterval(alive);
}
