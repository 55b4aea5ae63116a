import { t } from "../../../words/t";
import type { Concerned } from "../../../workshop/buying/orders";
import type { Purchase } from "../../../workshop/buying/records";

export const STATES: Record<Purchase["state"], string> = {
  open: "on order",
  received: "received",
  closed: "closed short",
  cancelled: "cancelled",
};

export const listed = (orders: readonly string[]): string => [...new Set(orders)].join(", ");

/** What was done, and what it means for the orders. */
export const withConcerned = (done: string, { late, unbought }: Concerned): string =>
  [
    done,
    unbought.length > 0 && t("The bars for {unbought} are to be bought again.", { unbought: listed(unbought) }),
    late.length > 0 && t("That is too late for {late}.", { late: listed(late) }),
  ]
    .filter(Boolean)
    .join(" ");
