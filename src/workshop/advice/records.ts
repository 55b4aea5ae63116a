import * as z from "zod/mini";
import { day, id, quoteLine, text, time } from "../records";

export const pastRow = z.object({ day, ...z.pick(quoteLine, { length: true, quantity: true, tight: true }).shape });
export type PastRow = z.infer<typeof pastRow>;

/** What one import brought of one product's orders from before the books. Only advice reads it. */
export const pastOrdersSchema = z.object({ id, productId: id, at: time, name: text, rows: z.array(pastRow) });
export type PastOrders = z.infer<typeof pastOrdersSchema>;

/** How the ledger shows an offcut that was thrown away. */
export const SCRAPPED = { cause: "counted", note: "scrapped" } as const;
