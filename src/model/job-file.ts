import * as z from "zod/mini";
import { later, said, speech, t } from "../words/t";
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
const grouped = (value: number): string => value.toLocaleString(speech().locale);

export function describeFault({ path, message }: JobFault): string {
  const field = path.map((key, at) => (typeof key === "number" ? `[${key}]` : at > 0 ? `.${key}` : key)).join("");
  return t("{field} {fault}", { field: field || t("the job"), fault: message });
}

export class JobError extends Error {
  constructor(readonly faults: JobFault[]) {
    const lines = faults.slice(0, FAULTS_SHOWN).map(describeFault);
    if (faults.length > FAULTS_SHOWN)
      lines.push(t("and {count} more", { count: grouped(faults.length - FAULTS_SHOWN) }));
    super(lines.join("\n"));
    this.name = "JobError";
  }
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value).slice(0, 40);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? t("a list") : t("an object");
}

export const expected = (kind: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) =>
    input === undefined ? t("is missing") : t("must be {kind}, not {given}", { kind: said(kind), given: shown(input) }),
});

const number = z.number(expected(later("a number")));
const flag = z._default(z.boolean(expected(later("true or false"))), false);
const text = z._default(z.string(expected(later("text"))), "");
const notNegative = z.gte(0, { error: () => t("must not be negative"), abort: true });
const positive = z.gt(0, { error: () => t("must be above 0"), abort: true });
const atMost = (limit: number, unit = ""): z.core.$ZodCheck<number> =>
  z.lte(limit, { error: () => t("must be at most {limit}", { limit: grouped(limit) + unit }), abort: true });
const whole = z.refine<number>(Number.isInteger, { error: () => t("must be a whole number") });
// Noise such as 0.1 + 0.2 passes; a true seventh decimal does not, as rounding it could decide a fit.
const sixDecimals = z.refine<number>(
  (mm) => {
    return Math.abs(roundMm(mm) - mm) <= 1e-14 * mm;
  },
  { error: () => t("must have at most six decimals") },
);

const length = number.check(positive, atMost(LIMITS.length, " mm"), sixDecimals);
const span = number.check(notNegative, atMost(LIMITS.length, " mm"), sixDecimals);
const allowance = z._default(span, 0);
const cost = number.check(notNegative, atMost(LIMITS.cost));
const zeroIfAbsent = z._default(cost, 0);

function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const unknown = (): string => t("is not a known key (known here: {keys})", { keys: Object.keys(shape).join(", ") });
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? unknown() : expected(later("an object")).error(issue)),
  });
}

const stockRow = fields({
  length,
  quantity: z._default(z.nullable(number.check(positive, atMost(LIMITS.bars), whole)), null),
  offcut: flag,
  surcharge: zeroIfAbsent,
});

const angle = number.check(
  z.refine((degrees) => Math.abs(degrees) <= LIMITS.angle, {
    error: () => t("must be at most {angle}° off square", { angle: LIMITS.angle }),
  }),
);

const angles = z.optional(z.tuple([angle, angle], { error: () => t("must be two angles, [head, tail]") }));
const plane = z.optional(z.literal("flange", expected('"flange"')));

const pieceRow = fields({
  length,
  quantity: number.check(positive, atMost(LIMITS.pieces), whole),
  tight: flag,
  mark: text,
  barred: z.optional(z.array(number.check(notNegative, whole), expected(later("a list of stock rows")))),
  angles,
  later: z.optional(fields({ angles, plane, compound: z.optional(z.literal(true, expected("true"))) })),
});

const section = fields({
  depth: allowance,
  turns: z._default(z.enum(TURNS, expected(later("one of none, spin, flip, all"))), "none"),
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
    error: () => t("must be 0 or at least the kerf, which it includes"),
  }),
);

const bundleSize = z.string().check(z.refine((key) => /^[1-9]\d*$/.test(key) && Number(key) <= LIMITS.bundleSize));
const cutTable = z
  .record(bundleSize, cost, {
    error: (issue) =>
      issue.code === "invalid_key"
        ? t("is not a bundle size: a whole number from 1 to {limit}", { limit: grouped(LIMITS.bundleSize) })
        : expected(later("a table of bundle sizes")).error(issue),
  })
  .check(z.refine((table) => "1" in table, { error: () => t("must include bundle size 1") }));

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
  stock: z.array(stockRow, expected(later("a list"))),
  pieces: z.array(pieceRow, expected(later("a list"))),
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
        {
          path: [key],
          message: t("has {rows} rows; the limit is {limit}", { rows: grouped(rows.length), limit: grouped(limit) }),
        },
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
    const message = t("names stock[{row}], which does not exist: rows count from 0", { row: String(unknown) });
    faults.push({ path: ["pieces", at, "barred"], message });
  }
  if (row.later && isMitred(row)) {
    faults.push({
      path: ["pieces", at, "later"],
      message: t("is for a piece that is sawn square, and this one has angles"),
    });
  }
  if (shortEdge(job, row) < 0) {
    const message = t(
      "are too steep for a piece of {length} mm at a depth of {depth} mm: its short edge would be negative",
      { length: String(row.length), depth: String(job.section?.depth) },
    );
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
    const message = t("add up to {count}; the limit is {limit}", {
      count: grouped(count),
      limit: grouped(LIMITS.pieces),
    });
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
    throw new JobError([{ path: [], message: t("is not valid JSON: {cause}", { cause: (error as Error).message }) }]);
  }
  return parseJob(data);
}

export const writeJobFile = (job: Job): string => `${JSON.stringify(job, null, 2)}\n`;
