// How each command travels. One that is not named here is a promise: it waits for the server.
import type { CommandName } from "../workshop/commands";
import { sawCommands } from "../workshop/saw/commands";
import type { Pending } from "./replica";

/** They promise nothing and move no steel, so they apply at once and are sent when the server can be reached. */
const DRAFTS: readonly CommandName[] = [
  "createQuote",
  "duplicateQuote",
  "repeatQuote",
  "updateQuote",
  "overrulePrice",
  "setExtra",
  "setCharges",
  "allowStandIn",
  "withdrawStandIn",
  "rememberNames",
  "updatePart",
  "setLines",
  "dismissClashes",
  "deleteDraft",
  "restoreDraft",
  "offerQuotePlan",
  "setQuotePatterns",
  "ensureProducts",
  "quoteFromJob",
  "saveJob",
  "deleteJob",
];

export const kindOf = (name: CommandName): Pending["kind"] =>
  name in sawCommands ? "step" : DRAFTS.includes(name) ? "draft" : "promise";

/** The products in a command's result. Someone else may have made one of the same name first. */
export function productsIn(name: CommandName, result: unknown): string[] {
  if (name === "ensureProducts") return (result as { id: string }[]).map(({ id }) => id);
  if (name !== "quoteFromJob") return [];
  return (result as { parts: { productId: string }[] }).parts.map(({ productId }) => productId);
}
