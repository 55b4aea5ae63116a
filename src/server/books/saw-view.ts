// All that the saw's device is ever sent. A table that is not named here stays in the office, and so does any key that
// its schema does not name.
import { entrySchema, lotSchema, workSchema } from "../../workshop/records";
import { productOnTablet } from "../../workshop/saw/handover";
import { conflictSchema, workFileSchema } from "../../workshop/saw/records";
import type { TableName } from "../../workshop/store";

export const SAW_VIEW: { [Name in TableName]?: (record: unknown, office: string) => object } = {
  products: (record, office) => productOnTablet(office, workFileSchema.shape.products.parse([record])[0]!),
  lots: (record) => lotSchema.parse(record),
  ledger: (record) => entrySchema.parse(record),
  works: (record) => workSchema.parse(record),
  conflicts: (record) => conflictSchema.parse(record),
};
