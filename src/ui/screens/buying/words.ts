import { t } from "../../../words/t";
import type { Concerned } from "../../../workshop/buying/orders";
import type { Purchase } from "../../../workshop/buying/records";

export const STATES: Record<Purchase["state"], string> = {
  open: t("on order"),
  received: t("received@@purchase"),
  closed: t("closed short"),
  cancelled: t("cancelled@@purchase"),
};

export const listed = (orders: readonly string[]): string => [...new Set(orders)].join(", ");

/** What was done, and what it means for the orders. */
export const withConcerned = (done: string, { late, unbought }: Concerned): string =>
  [
    done,
    unbought.length > 0 && t("The bars for {orders} are back on the buying list.", { orders: listed(unbought) }),
    late.length > 0 && t("That is too late for {orders}.", { orders: listed(late) }),
  ]
    .filter(Boolean)
    .join(" ");
