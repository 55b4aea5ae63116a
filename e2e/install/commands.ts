// The command line of a package that is installed in `root`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { utils, write } from "@e965/xlsx";
import { expect, type Page } from "@playwright/test";
import { serve } from "../../src/server/testing/process";
import { makeAccount } from "../steps/shared";

export const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", timeout: 500_000 }).trim();

const binIn = (root: string) => join(root, "node_modules/sawplan/dist/cli/sawplan.js");

const JOB = { stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 3 }] };
const HISTORY = {
  days: Array.from({ length: 60 }, () => [{ length: 3490, quantity: 2 }]),
  offer: [6000, 7000, 12_000],
  choose: 1,
};
const ROWS = [
  ["Profile", "Length", "Qty"],
  ["IPE 200", 2400, 8],
];

/** Signs of the database, the accounts and the web server. */
const SERVER = /libsql|kysely|better-auth|from ?"node:https?"|X-Content-Type-Options/;

/** The text of each file that a command loads, on any of its threads. */
function loadedBy(root: string, name: string, ...args: string[]): string[] {
  const folder = join(root, `loaded-by-${name}`);
  const env = { ...process.env, NODE_V8_COVERAGE: folder };
  execFileSync(process.execPath, [binIn(root), name, ...args], { cwd: root, env, timeout: 60_000 });
  return readdirSync(folder)
    .flatMap((file) => JSON.parse(readFileSync(join(folder, file), "utf8")).result as { url: string }[])
    .filter(({ url }) => url.startsWith("file:"))
    .map(({ url }) => readFileSync(fileURLToPath(url), "utf8"));
}

export function expectCommands(root: string) {
  const sawplan = (...args: string[]) => run(root, "npx", "--no", "sawplan", ...args);
  writeFileSync(join(root, "job.json"), JSON.stringify(JOB));
  writeFileSync(join(root, "history.json"), JSON.stringify(HISTORY));
  writeFileSync(join(root, "list.csv"), ROWS.join("\n"));
  // Each kind of workbook has a reader of its own, which is loaded when needed.
  for (const bookType of ["xlsx", "ods"] as const) {
    const book = utils.book_new(utils.aoa_to_sheet(ROWS));
    writeFileSync(join(root, `list.${bookType}`), write(book, { type: "buffer", bookType }));
  }

  expect(sawplan("methods")).toMatch(/^best\t/);
  expect(JSON.parse(sawplan("solve", "job.json"))).toMatchObject({ status: "optimal", cost: 800 });
  for (const file of ["list.csv", "list.xlsx", "list.ods"])
    expect(JSON.parse(sawplan("read", file)).lines).toMatchObject([{ product: "IPE 200", length: 2400, quantity: 8 }]);
  expect(JSON.parse(sawplan("advise", "history.json", "--time", "10")).lengths).toEqual([7000]);
}

export async function expectServed(root: string, page: Page) {
  const data = ["--data", join(root, "books")];
  const server = await serve(data, 0, [], binIn(root));
  try {
    await makeAccount(page, `${server.address}#/join/${server.token}`, "Owner");
  } finally {
    await page.close();
    expect(await server.stop()).toBe(0);
  }

  const serverFiles = (...args: [string, ...string[]]) => loadedBy(root, ...args).filter((code) => SERVER.test(code));
  expect(serverFiles("owner", ...data).length).toBeGreaterThan(0);
  expect(serverFiles("solve", "job.json").length).toBe(0);
}
