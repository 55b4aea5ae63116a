// A stored plan on its way to the hand editor or Compare, and back.
import * as z from "zod/mini";
import { parseJob } from "../../model/job-file";
import type { Pattern } from "../../model/plan";
import { later, t } from "../../words/t";
import type { Context } from "../ids";
import { angles, count, cutting, type Cutting } from "../records";
import { Refusal } from "../refusal";
import { isSound, owedBy, shapeOf } from "./cutting";
import { cuttingOf, patternsOf } from "./patterns";
import type { Problem } from "./problem";
import { isAsPlanned } from "./unsawn";

/** A product's job with its plan. `sources` tells each stock row's lots. */
export interface Editable extends Problem {
  patterns: Pattern[];
  pinned: Pattern[];
}

export const editable = (problem: Problem, cuttings: Cutting[]): Editable => ({
  ...problem,
  patterns: patternsOf(problem, cuttings),
  pinned: patternsOf(problem, cuttings, true),
});

export const jobSchema = z.pipe(
  z.unknown(),
  z.transform((job) => parseJob(job)),
);

/** A plan from outside the books is checked before it is stored. */
export const planSchema = cutting.check(
  z.refine(
    (plan) => isSound(plan) && isAsPlanned(plan) && owedBy(plan).every((owed) => owed >= 0),
    later("does not fit its bars or its lines"),
  ),
);

const patterns = z.array(
  z.object({
    stock: count,
    pieces: z.array(count),
    angles: z.optional(z.array(angles)),
    bundles: z.array(count),
  }),
);

/** Patterns for the job that was handed out. */
export const editedSchema = z.object({ job: jobSchema, patterns, pinned: z.optional(patterns) });
export type Edited = Pick<Editable, "job" | "patterns"> & { pinned?: Pattern[] };

/** Patterns index their job's rows, so they mean something else once the rows have moved. */
export function cuttingFrom(context: Context, problem: Problem, edited: Edited): Cutting {
  const rows = ({ stock, pieces }: Problem["job"]): string =>
    JSON.stringify([
      stock.map((row) => [row.length, row.offcut]),
      pieces.map((row) => [shapeOf(row), row.later, row.barred]),
    ]);
  if (rows(edited.job) !== rows(problem.job))
    throw new Refusal(
      t("{name}: the stock or the pieces have changed. Open the plan again.", { name: edited.job.name }),
    );
  return cuttingOf(context, problem, edited.patterns, edited.pinned);
}
