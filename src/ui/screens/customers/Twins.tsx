import "../../parts/customer/customer.css";
import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { listTwins } from "../../../storage/customers";
import { t } from "../../../words/t";
import type { Customer } from "../../../workshop/customers/records";
import type { Twins as Pair } from "../../../workshop/customers/twins";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { ask, useLive } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";

const REASONS: Record<Pair["reason"], string> = {
  name: t("Similar names"),
  taxNumber: t("Same tax number"),
  account: t("Same account number"),
  email: t("Same email address"),
  address: t("Same address"),
};

export const merge = (keep: Customer, twin: Customer): Promise<unknown> =>
  sendWithUndo(
    "mergeCustomers",
    { keep: keep.id, twin: twin.id },
    t("{duplicate} is merged into {kept}.", { duplicate: twin.name, kept: keep.name }),
  );

const side = (heading: string, pick: (pair: Pair) => [Customer, Customer]): Column<Pair> => ({
  heading,
  cell(pair) {
    const [own, other] = pick(pair);
    return (
      <div className="twin">
        <Link href={`/customers/${own.id}`}>{own.name}</Link>
        <span className="muted small">{own.address.replaceAll("\n", ", ") || t("No address")}</span>
        <Action run={() => merge(own, other)}>
          {t("Keep this one")}
          <span className="unseen">: {own.name}</span>
        </Action>
      </div>
    );
  },
});

const COLUMNS: Column<Pair>[] = [
  side(t("Customer"), ({ a, b }) => [a, b]),
  side(t("Possible duplicate"), ({ a, b }) => [b, a]),
  { heading: t("Reason"), cell: ({ reason }) => REASONS[reason] },
  {
    heading: t("Actions"),
    unseen: true,
    cell: ({ a, b }) => (
      <Action
        className="quiet"
        run={() => sendWithUndo("keepApart", { id: a.id, other: b.id }, t("They stay separate customers."))}
      >
        {t("Not the same")}
      </Action>
    ),
  },
];

/** Customers who may be one, to merge or to keep apart. */
export function Twins(): ReactNode {
  const twins = useLive(() => ask(listTwins));
  const [open, setOpen] = useState(false);
  if (!twins?.length) return null;
  return (
    <section className="card stack" aria-label={t("Duplicates")}>
      <div className="row">
        <span>
          {t("{count, plural, one {# customer} other {# customers}} may be entered twice.", { count: twins.length })}
        </span>
        <button type="button" className="push" aria-expanded={open} onClick={() => setOpen(!open)}>
          {t("Review")} <span aria-hidden>{open ? "▴" : "▾"}</span>
        </button>
      </div>
      {open && (
        <>
          <p className="muted">{t("The one you keep takes over the other's quotes, and any missing details.")}</p>
          <DataTable label={t("Duplicates")} columns={COLUMNS} rows={twins} keyOf={({ a, b }) => `${a.id} ${b.id}`} />
        </>
      )}
    </section>
  );
}
