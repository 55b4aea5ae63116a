import * as z from "zod/mini";
import { later } from "../../words/t";
import { command } from "../command";
import { jobSchema } from "../plans/editing";
import { id, text } from "../records";
import { productNamed, putNamed } from "../stock/products";
import { overruling } from "../stock/section";
import type { SavedJob } from "../store";
import { putQuote } from "./drafts";
import { linesOfJob, newPart, newQuote } from "./quote";

export const jobCommands = {
  /** Saves a one-off job, over the one with this id if one is given. */
  saveJob: command(later("The job"), { job: jobSchema, id: z.optional(id) }, async (run, args) => {
    const saved: SavedJob = { id: args.id ?? run.newId(), job: args.job, savedAt: run.now };
    await run.store.put("jobs", [saved]);
    return saved;
  }),

  deleteJob: command(later("The job"), { id }, async ({ store }, args) => {
    await store.remove("jobs", [args.id]);
  }),

  /**
   * A draft of the job's pieces. A known product brings its own stock and saw. A new one takes the job's saw and
   * section, and its new bars' lengths as trade lengths, and the job's counted bars come along as spares.
   */
  quoteFromJob: command(
    later("The job"),
    { job: jobSchema, product: z.optional(text) },
    async (run, { job, product: name = job.name }) => {
      const known = await productNamed(run.store, name);
      const lengths = [...new Set(job.stock.filter((row) => !row.offcut).map((row) => row.length))];
      const overrides = { ...job.saw, minOffcut: job.costs.minOffcut };
      const fields = { overrides, tradeLengths: lengths, section: job.section && overruling(name, job.section) };
      const product = await putNamed(run, name, known ? {} : fields);
      const spares = job.stock.flatMap(({ length, offcut, quantity }) =>
        quantity && !known ? { length, offcut, count: quantity } : [],
      );
      return putQuote(run.store, {
        ...newQuote(run),
        parts: [{ ...newPart(product.id, linesOfJob(run, job)), spares }],
      });
    },
  ),
};
