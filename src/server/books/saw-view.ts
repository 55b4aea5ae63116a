// All that the saw's device is ever sent. A table that is not named here stays in the office, and so does any key that
// its schema does not name.
import { entrySchema, lotSchema, workSchema } from "../../workshop/records";
import { productOnTablet } from "../../workshop/saw/handover";
import { conflictSchema, workFileSchema } from "../../workshop/saw/records";
import type { TableName } from "../../workshop/store";

/** A record that fails its schema is left out, so that it does not keep all others from the saw. */
export const SAW_VIEW: { [Name in TableName]?: (record: unknown, office: string) => object | undefined } = {
  products(record, office) {
    const [sent] = workFileSchema.shape.products.safeParse([record]).data ?? [];
    return sent && productOnTablet(office, sent);
  },
  lots: (record) => lotSchema.safeParse(record).data,
  ledger: (record) => entrySchema.safeParse(record).data,
  works: (record) => workSchema.safeParse(record).data,
  conflicts: (record) => conflictSchema.safeParse(record).data,
};
