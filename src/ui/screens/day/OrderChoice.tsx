import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { listOrdersToPlan } from "../../../storage/quotes";
import { t } from "../../../words/t";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { Check } from "../../kit/controls/Check";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { DayField } from "../../kit/controls/DayField";
import { Empty } from "../../kit/controls/Empty";
import { quoteColumns } from "../../parts/quote/quote-columns";
import { DemoButton } from "../../parts/records/DemoButton";
import { ask, useLive } from "../../parts/records/database";
import { poolOrders } from "./run";

/** Which accepted orders to pool: all, those due by a day, or any by hand. `before` are those of the plan in hand. */
export function OrderChoice({ before, onDone }: { before?: string[]; onDone: () => void }): ReactNode {
  const format = useFormat();
  const orders = useLive(() => ask(listOrdersToPlan));
  const [dueBy, setDueBy] = useState("");
  const [byHand, setByHand] = useState(before && new Set(before));
  if (!orders) return null;
  if (orders.length === 0 && !before) {
    return (
      <div className="card">
        <Empty
          title={t("No orders to plan")}
          hint={t("Accepted quotes are pooled here, product by product, to save steel and saw time.")}
        >
          <Link href="/quotes" className="button">
            {t("Go to Quotes")}
          </Link>
          <DemoButton />
        </Empty>
      </div>
    );
  }
  const isChosen = ({ id, due }: Quote): boolean => byHand?.has(id) ?? (dueBy === "" || due <= dueBy);
  const chosen = orders.filter(isChosen).map(({ id }) => id);
  const tick: Column<Quote> = {
    heading: t("Pool"),
    cell: (order) => (
      <Check
        bare
        label={t("Pool {number}", { number: order.number })}
        checked={isChosen(order)}
        onChange={(on) => setByHand(new Set(on ? [...chosen, order.id] : chosen.filter((id) => id !== order.id)))}
      />
    ),
  };

  async function pool(): Promise<void> {
    await poolOrders(chosen);
    onDone();
  }

  return (
    <section className="card stack" aria-label={t("Orders to pool")}>
      <div className="row day-choice">
        <DayField
          label={t("Orders due by (empty for all)")}
          value={dueBy}
          onChange={(day) => {
            setDueBy(day);
            setByHand(undefined);
          }}
        />
        <button type="button" onClick={() => setByHand(new Set(chosen.length > 0 ? [] : orders.map(({ id }) => id)))}>
          {chosen.length > 0 ? t("Select none") : t("Select all")}
        </button>
        <Action className="primary" disabled={chosen.length === 0} run={pool}>
          {t("Pool {count, plural, one {# order} other {# orders}}", { count: chosen.length })}
        </Action>
        {before && (
          <button type="button" onClick={onDone}>
            {t("Back to the plan")}
          </button>
        )}
        <Link href="/day/week" className="button push">
          {t("Plan the week")}
        </Link>
      </div>
      <DataTable
        label={t("Accepted orders")}
        columns={[tick, ...quoteColumns("/orders", format)]}
        rows={orders}
        keyOf={({ id }) => id}
      />
    </section>
  );
}
