import { navigate } from "wouter/use-hash-location";
import { t } from "../../../words/t";
import { notify } from "../../kit/common/notices";

/** Says which orders a change of stock has left without their bars. */
export function reportDisplaced(orders: string[]): void {
  if (orders.length === 0) return;
  notify(
    t(
      "{count, plural, one {{orders} is short of bars now, and needs} other {{orders} are short of bars now, and need}} replanning.",
      { count: orders.length, orders: orders.join(", ") },
    ),
    {
      label: t("Go to Orders"),
      run: () => navigate("/orders"),
    },
  );
}
