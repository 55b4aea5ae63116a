import * as z from "zod/mini";
import { LIMITS, TURNS, type Job } from "./job";
import { roundMm } from "./length";
import { isMitred, shortEdge } from "./mitre";
import { sumBy } from "./sum";

/** One thing wrong with a job. `message` reads on from the field's name: "must be above 0". */
export interface JobFault {
  path: (string | number)[];
  message: string;
}

const FAULTS_SHOWN = 10;
const grouped = (value: number): string => value.toLocaleString("en");

export function describeFault({ path, message }: JobFault): string {
  const field = path.map((key, at) => (typeof key === "number" ? `[${key}]` : at > 0 ? `.${key}` : key)).join("");
  return `${field || "the job"} ${message}`;
}

export class JobError extends Error {
  constructor(readonly faults: JobFault[]) {
    const lines = faults.slice(0, FAULTS_SHOWN).map(describeFault);
    if (faults.length > FAULTS_SHOWN) lines.push(`and ${grouped(faults.length - FAULTS_SHOWN)} more`);
    super(lines.join("\n"));
    this.name = "JobError";
  }
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value).slice(0, 40);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

export const expected = (kind: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) => (input === undefined ? "is missing" : `must be ${kind}, not ${shown(input)}`),
});

const number = z.number(expected("a number"));
const flag = z._default(z.boolean(expected("true or false")), false);
const text = z._default(z.string(expected("text")), "");
const notNegative = z.gte(0, { error: "must not be negative", abort: true });
const positive = z.gt(0, { error: "must be above 0", abort: true });
const atMost = (limit: number, unit = ""): z.core.$ZodCheck<number> =>
  z.lte(limit, { error: `must be at most ${grouped(limit)}${unit}`, abort: true });
const whole = z.refine<number>(Number.isInteger, "must be a whole number");
// Noise such as 0.1 + 0.2 passes; a true seventh decimal does not, as rounding it could decide a fit.
const sixDecimals = z.refine<number>((mm) => {
  return Math.abs(roundMm(mm) - mm) <= 1e-14 * mm;
}, "must have at most six decimals");

const length = number.check(positive, atMost(LIMITS.length, " mm"), sixDecimals);
const span = number.check(notNegative, atMost(LIMITS.length, " mm"), sixDecimals);
const allowance = z._default(span, 0);
const cost = number.check(notNegative, atMost(LIMITS.cost));
const zeroIfAbsent = z._default(cost, 0);

function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const known = `is not a known key (known here: ${Object.keys(shape).join(", ")})`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? known : expected("an object").error(issue)),
  });
}

const stockRow = fields({
  length,
  quantity: z._default(z.nullable(number.check(positive, atMost(LIMITS.bars), whole)), null),
  offcut: flag,
  surcharge: zeroIfAbsent,
});

const angle = number.check(
  z.refine((degrees) => Math.abs(degrees) <= LIMITS.angle, `must be at most ${LIMITS.angle}° off square`),
);

const angles = z.optional(z.tuple([angle, angle], { error: "must be two angles, [head, tail]" }));
const plane = z.optional(z.literal("flange", expected('"flange"')));

const pieceRow = fields({
  length,
  quantity: number.check(positive, atMost(LIMITS.pieces), whole),
  tight: flag,
  mark: text,
  barred: z.optional(z.array(number.check(notNegative, whole), expected("a list of stock rows"))),
  angles,
  later: z.optional(fields({ angles, plane, compound: z.optional(z.literal(true, expected("true"))) })),
});

const section = fields({
  depth: allowance,
  turns: z._default(z.enum(TURNS, expected(`one of ${TURNS.join(", ")}`)), "none"),
  plane,
});

const saw = fields({
  kerf: allowance,
  trim: allowance,
  freeKerfs: z._default(number.check(notNegative, atMost(LIMITS.pieces), whole), 0),
  grip: z.optional(span),
}).check(
  z.refine(({ kerf, trim }) => trim <= 0 || trim >= kerf, {
    path: ["trim"],
    error: "must be 0 or at least the kerf, which it includes",
  }),
);

const bundleSize = z.string().check(z.refine((key) => /^[1-9]\d*$/.test(key) && Number(key) <= LIMITS.bundleSize));
const cutTable = z
  .record(bundleSize, cost, {
    error: (issue) =>
      issue.code === "invalid_key"
        ? `is not a bundle size: a whole number from 1 to ${grouped(LIMITS.bundleSize)}`
        : expected("a table of bundle sizes").error(issue),
  })
  .check(z.refine((table) => "1" in table, "must include bundle size 1"));

const costs = fields({
  minOffcut: z._default(z.nullable(number.check(notNegative, atMost(LIMITS.length, " mm"))), null),
  offcutFixed: zeroIfAbsent,
  offcutRate: zeroIfAbsent,
  offcutUse: z._default(number.check(positive, atMost(1)), 1),
  setup: zeroIfAbsent,
  cut: z._default(z.nullable(cutTable), null),
});

/** For other files that hold pieces, a saw and costs. */
export const JOB_PARTS = { fields, length, pieceRow, saw, costs };

const jobFile = fields({
  name: text,
  stock: z.array(stockRow, expected("a list")),
  pieces: z.array(pieceRow, expected("a list")),
  saw: z.prefault(saw, {}),
  costs: z.prefault(costs, {}),
  section: z.optional(section),
  best: z.optional(z.unknown()),
  expect: z.optional(z.unknown()),
});

/** A job as its file spells it, with optional keys left out. */
export type JobFile = z.input<typeof jobFile>;

/** Checked first, so that a huge list is refused without being read. */
function refuseTooManyRows(data: unknown): void {
  for (const [key, limit] of [["stock", LIMITS.stockRows] as const, ["pieces", LIMITS.pieceRows] as const]) {
    const rows: unknown = Reflect.get(Object(data), key);
    if (Array.isArray(rows) && rows.length > limit) {
      throw new JobError([
        { path: [key], message: `has ${grouped(rows.length)} rows; the limit is ${grouped(limit)}` },
      ]);
    }
  }
}

export function faultsOf(issue: z.core.$ZodIssue): JobFault[] {
  const path = issue.path.map((key) => (typeof key === "number" ? key : String(key)));
  const paths = issue.code === "unrecognized_keys" ? issue.keys.map((key) => [...path, key]) : [path];
  return paths.map((at) => ({ path: at, message: issue.message }));
}

/** What is wrong with a piece row only in the light of the rest of the job. */
function pieceFaults(job: Job, row: Job["pieces"][number], at: number): JobFault[] {
  const faults: JobFault[] = [];
  const unknown = row.barred?.find((stock) => stock >= job.stock.length);
  if (unknown !== undefined) {
    const message = `names stock[${unknown}], which does not exist: rows count from 0`;
    faults.push({ path: ["pieces", at, "barred"], message });
  }
  if (row.later && isMitred(row)) {
    faults.push({
      path: ["pieces", at, "later"],
      message: "is for a piece that is sawn square, and this one has angles",
    });
  }
  if (shortEdge(job, row) < 0) {
    const message = `are too steep for a piece of ${row.length} mm at a depth of ${job.section?.depth} mm: its short edge would be negative`;
    faults.push({ path: ["pieces", at, "angles"], message });
  }
  return faults;
}

/** Validates job-file data and fills in its defaults. Throws a JobError that lists every fault. */
export function parseJob(data: unknown): Job {
  refuseTooManyRows(data);
  const result = jobFile.safeParse(data);
  if (!result.success) throw new JobError(result.error.issues.flatMap(faultsOf));
  const { best: _best, expect: _expect, ...job } = result.data;
  const count = sumBy(job.pieces, (row) => row.quantity);
  if (count > LIMITS.pieces) {
    const message = `add up to ${grouped(count)}; the limit is ${grouped(LIMITS.pieces)}`;
    throw new JobError([{ path: ["pieces"], message }]);
  }
  const faults = job.pieces.flatMap((row, at) => pieceFaults(job, row, at));
  if (faults.length > 0) throw new JobError(faults);
  return job;
}

export function readJobFile(json: string): Job {
  let data: unknown;
  try {
    data = JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new JobError([{ path: [], message: `is not valid JSON: ${(error as Error).message}` }]);
  }
  return parseJob(data);
}

export const writeJobFile = (job: Job): string => `${JSON.stringify(job, null, 2)}\n`;
