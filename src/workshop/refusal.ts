import type * as z from "zod/mini";
import { later, said, t } from "../words/t";

/** An action that the workshop's rules do not allow. Its message is for the user, and nothing has changed. */
export class Refusal extends Error {
  override name = "Refusal";
}

/** `what` is marked with `later`, and so is a `fault` that takes no values. */
export const damage = (what: string, fault: string): Refusal =>
  new Refusal(t("{what}: {fault}.", { what: said(what), fault: said(fault) }));

export function found<T>(record: T | null | undefined, what: string): T {
  if (record === undefined || record === null) throw new Refusal(t("{what} no longer exists.", { what }));
  return record;
}

/** Keys that people type into. Any other is named by its path. */
const FIELDS = new Map<unknown, string>([
  ["arrives", later("arrival date@@field")],
  ["count", later("count@@field")],
  ["currency", later("currency@@field")],
  ["discountPercent", later("discount@@field")],
  ["due", later("due date@@field")],
  ["grip", later("grip@@field")],
  ["hourlyRate", later("hourly rate@@field")],
  ["kerf", later("kerf@@field")],
  ["kgPerM", later("weight@@field")],
  ["length", later("length@@field")],
  ["marginPercent", later("margin@@field")],
  ["name", later("name@@field")],
  ["quantity", later("quantity@@field")],
  ["supplier", later("supplier@@field")],
  ["taxPercent", later("tax rate@@field")],
  ["trim", later("trim@@field")],
]);

function fieldAt(path: readonly PropertyKey[]): string {
  const label = FIELDS.get(path.at(-1));
  if (label && path.every((key) => typeof key === "string")) return said(label);
  return path.filter((key) => key !== "fields").join(".") || t("the value");
}

/** The data as its schema reads it; otherwise refuses, naming the first field at fault. */
export function valid<T>(schema: z.ZodMiniType<T>, data: unknown, what: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const { path, message, ...issue } = result.error.issues[0]!;
  const { minimum, maximum } = issue as { minimum?: number; maximum?: number };
  const limits = /\{m..imum\}/.test(message) ? { minimum, maximum } : undefined;
  const fault = message === "Invalid input" ? t("is missing or not valid") : said(message, limits);
  throw new Refusal(t("{what}: {field} {fault}.", { what: said(what), field: fieldAt(path), fault }));
}
