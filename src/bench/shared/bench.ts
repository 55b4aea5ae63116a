import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join as joinPath } from "node:path";
import { parseArgs } from "node:util";
import { numberOption, print } from "../../cli/command";
import { figure, secondsSince, type Case, type Setting } from "./case";
import { race, work } from "./crowd";
import { kills, offline, restore } from "./faults";
import { decade, join } from "./large";
import { decadeOf } from "./years";

const CASES: Record<string, [string, Case]> = {
  work: ["20 clients at work", work],
  join: ["a new device joins a year of orders", join],
  race: ["20 clients race for the last bars", race],
  kills: ["the server is killed, connections drop, and replies are lost", kills],
  offline: ["a tablet works offline", offline],
  restore: ["the server is restored from an older backup", restore],
  decade: ["ten years of orders", decade],
};

const HELP = `npm run bench:shared -- [CASE...] [--size SHARE]

${Object.entries(CASES)
  .map(([name, [title]]) => `  ${name.padEnd(14)}${title}`)
  .join("\n")}
  --size SHARE  shrinks every case, as 0.1 does to a tenth (1)

Exit codes: 0 done, 1 bad input, or a check on the data failed.`;

const LIMIT_MS = 570_000;

async function main(): Promise<number> {
  const options = { size: { type: "string", default: "1" }, help: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const isKnown = positionals.every((name) => Object.hasOwn(CASES, name));
  if (values.help || !isKnown) return print(HELP).then(() => Number(!isKnown));
  const size = numberOption("size", values.size, "above 0 and at most 1", (share) => share > 0 && share <= 1);
  const root = mkdtempSync(joinPath(tmpdir(), "sawplan-bench-"));
  // The servers end with this process, and before their folders go.
  const leave = (): never => (
    process.once("exit", () => rmSync(root, { recursive: true, force: true })),
    process.exit(1)
  );
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, leave);
  setTimeout(() => print("FAILED: out of time").then(leave), LIMIT_MS);
  let failed = false;
  for (const [name, [title, run]] of Object.entries(CASES)) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const [faults, tasks, start] = [new Set<string>(), [] as (() => unknown)[], performance.now()];
    await print(`${name}: ${title}`);
    const setting: Setting = {
      say: (text) => console.log(`  ${text}`),
      check: (holds, fault) => holds || faults.add(fault),
      sized: (full, least = 1) => Math.max(least, Math.round(full * size)),
      folder: () => mkdtempSync(joinPath(root, name)),
      after: (task) => void tasks.unshift(task),
    };
    // The large books take minutes to make, so they are made beside the cases whose speed matters least.
    if (name === "race" && (positionals.length === 0 || positionals.includes("decade")))
      decadeOf(setting).catch(() => undefined);
    await run(setting).catch((error: Error) => faults.add(error.stack ?? error.message));
    for (const task of tasks) await task();
    await print(
      `  ${faults.size > 0 ? `FAILED: ${[...faults].join("; ")}` : "the data is right"} (${figure(secondsSince(start))} s)\n`,
    );
    failed ||= faults.size > 0;
  }
  rmSync(root, { recursive: true });
  return Number(failed);
}

process.exit(await main());
