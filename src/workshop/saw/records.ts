// What passes between the saw and the office. A released format: add optional keys, and never change the meaning of one.
import * as z from "zod/mini";
import { bundle, count, id, lotSchema, productSchema, time, workSchema } from "../records";

/** One step at the saw: some bundles of a work give way to others. */
export const actionSchema = z.object({
  id,
  /** Rises with each step on a device. */
  at: time,
  kind: z.enum(["finish", "undo", "correct", "spoil", "missing", "replan"]),
  productId: id,
  workId: id,
  remove: z.array(z.object({ id, revision: id })),
  put: z.array(bundle),
  /** The lot that a missing bar is written off from. */
  lost: z.nullable(id),
  /** No bar of that lot is there, which is as good as a stock count of 0. */
  wholeLot: z.optional(z.literal(true)),
  /** The first bundle of `put` as it was, which tells what the step changed. */
  was: z.optional(bundle),
  /** The device's code. */
  by: z.optional(id),
  /** The stamp of the work file that the device had. */
  basis: z.optional(time),
});
export type Action = z.infer<typeof actionSchema>;

/** A step that the office's books contradict, or of which they cannot tell whether a stock-take came before it. */
export const conflictSchema = z.object({
  id,
  action: actionSchema,
  reason: z.enum(["cancelled", "replanned", "bar-taken", "twice", "counted"]),
  state: z.enum(["open", "booked", "dismissed"]),
  /**
   * For `counted`: the step's bars, the stock-take, and whether they are for now taken to have been gone by then.
   * `sawing` is another device's finishing that they were booked by.
   */
  count: z.optional(
    z.object({ lotId: id, bars: count, countId: id, countedAt: time, gone: z.boolean(), sawing: z.optional(id) }),
  ),
});
export type Conflict = z.infer<typeof conflictSchema>;

/** By device, the stamp of its last step that the office has taken in. */
const cursors = z.record(id, time);

export const workFileSchema = z.object({
  office: id,
  stamp: time,
  seen: cursors,
  /** Steps that the office has taken in and not yet settled. */
  disputed: z.array(id),
  products: z.array(z.pick(productSchema, { id: true, name: true, kgPerM: true })),
  lots: z.array(lotSchema),
  /** Unreleased work too, since it tells which bars are not free. */
  works: z.array(workSchema),
});
export type WorkFile = z.infer<typeof workFileSchema>;

export const reportSchema = z.object({
  office: id,
  tablet: id,
  /** Steps that name no device follow on from this one. */
  after: time,
  /** The others follow on from these. */
  since: z.optional(cursors),
  actions: z.array(actionSchema),
  /** The steps' works without their bundles, for an office that has lost them. */
  works: z.optional(z.array(workSchema)),
});
export type Report = z.infer<typeof reportSchema>;
