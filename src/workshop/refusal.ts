import type * as z from "zod/mini";
import { said, t } from "../words/t";

/** An action that the workshop's rules do not allow. Its message is for the user, and nothing has changed. */
export class Refusal extends Error {
  override name = "Refusal";
}

export function found<T>(record: T | null | undefined, what: string): T {
  if (record === undefined || record === null) throw new Refusal(t("{what} no longer exists.", { what }));
  return record;
}

/** The data as its schema reads it; otherwise refuses, naming the first field at fault. */
export function valid<T>(schema: z.ZodMiniType<T>, data: unknown, what: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const fault = message === "Invalid input" ? t("is missing or not valid") : said(message);
  const field = path.filter((key) => key !== "fields").join(".") || t("it");
  throw new Refusal(t("{what}: {field} {fault}.", { what: said(what), field, fault }));
}
