// Runs the built command line, so it needs `npm run build` first.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import manifest from "../../package.json";

const cwd = mkdtempSync(join(tmpdir(), "sawplan-advise-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const costs = { minOffcut: 1000, offcutFixed: 300, setup: 180, cut: { 1: 30 } };

function advise(days, ...flags) {
  writeFileSync(join(cwd, "history.json"), JSON.stringify({ days, offer: [6000, 7000, 12000], choose: 1, costs }));
  const args = [resolve(manifest.bin.sawplan), "advise", "history.json", ...flags];
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 50_000 });
}

const pairs = (count) => Array.from({ length: count }, () => [{ length: 3490, quantity: 2 }]);

it("advises the length that the pieces fill, and leaves the true costs alone", () => {
  const { status, stdout } = advise(pairs(60), "--time", "3");
  const { minOffcut: _, ...trueCosts } = costs;
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { lengths: [7000], costs: trueCosts }]);
});

it("says that a history is thin, and changes nothing", () => {
  const { status, stdout, stderr } = advise(pairs(5));
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { lengths: [12000], costs, thin: true }]);
  expect(stderr).toMatch(/too thin/);
});

it("names the place of a fault", () => {
  const { status, stdout, stderr } = advise([[], [{ length: 100 }]]);
  expect([status, stdout, stderr]).toEqual([1, "", "sawplan: days[1][0].quantity is missing\n"]);
});
