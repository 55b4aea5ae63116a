// Runs the built command line, so it needs `npm run build` first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import manifest from "../../package.json";
import { checkPlan } from "../model/check";
import { parseJob } from "../model/job-file";
import { METHODS } from "../solver/methods";

const bin = resolve(manifest.bin.sawplan);
const cwd = mkdtempSync(join(tmpdir(), "sawplan-cli-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const sawplan = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8", timeout: 50_000 });

function solve(job, ...flags) {
  writeFileSync(join(cwd, "job.json"), JSON.stringify(job));
  return sawplan("solve", "job.json", ...flags);
}

const small = { stock: [{ length: 1000 }], pieces: [{ length: 400, quantity: 3 }] };
const wide = {
  stock: [{ length: 12_000 }],
  pieces: Array.from({ length: 300 }, (_, at) => ({ length: 500 + ((at * 1237) % 4300), quantity: 3 })),
  costs: { minOffcut: 900, offcutFixed: 90, setup: 50 },
};

it("explains its commands", () => {
  const help = { status: 0, stdout: expect.stringMatching(/sawplan solve[^]*sawplan read[^]*sawplan methods/) };
  expect(sawplan("--help")).toMatchObject(help);
  expect(sawplan("solve", "-h")).toMatchObject(help);
});

it("lists each method with its description", () => {
  const { status, stdout } = sawplan("methods");
  const rows = stdout.trimEnd().split("\n");
  expect(rows.map((row) => row.split("\t"))).toEqual(METHODS.map(({ id, description }) => [id, description]));
  expect(status).toBe(0);
});

it.each([
  [0, { method: "best", status: "optimal", cost: 800, cutShort: false }, small, []],
  [0, { method: "next-fit", status: "feasible", lowerBound: null }, small, ["--method", "next-fit", "--seed", "7"]],
  [0, { status: "feasible", cutShort: true }, wide, ["--time", "0.4"]],
  [2, { status: "short", reason: "stock" }, { ...small, stock: [{ length: 1000, quantity: 1 }] }, []],
])("exits %d with a sound plan: %j", (status, expected, job, flags) => {
  const run = solve(job, ...flags);
  expect(run).toMatchObject({ status, stderr: "" });
  expect(JSON.parse(run.stdout)).toMatchObject(expected);
  expect(checkPlan(parseJob(job), JSON.parse(run.stdout))).toEqual([]);
});

it.each([
  [1, "pieces[0].length must be above 0", () => solve({ ...small, pieces: [{ length: 0, quantity: 1 }] })],
  [1, "Cannot read lost.json: there is no such file", () => sawplan("solve", "lost.json")],
  [1, "Name a job file", () => sawplan("solve")],
  [1, '--time must be a number of seconds above 0, not "soon"', () => solve(small, "--time", "soon")],
  [1, '--method "magic" is unknown', () => solve(small, "--method", "magic")],
  [1, "--tiem", () => solve(small, "--tiem", "1")],
  [1, '"slove" is not a command', () => sawplan("slove")],
  [1, "--port must be a whole number", () => sawplan("--port", "70000")],
  [3, "too large for the exact programme", () => solve(wide, "--method", "dp-exact")],
])("exits %d and says: %s", (status, message, run) => {
  expect(run()).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

it("serves the built app, from any folder, at the address that it prints", async () => {
  const server = spawn(process.execPath, [bin, "--port", "0"], { cwd });
  onTestFinished(() => void server.kill());
  const [address] = /http:\/\/localhost:\d+\//.exec(await once(server.stdout, "data"));
  expect(await (await fetch(address)).text()).toContain("<title>sawplan");
  expect((await fetch(`${address}package.json`)).status).toBe(404);
});
