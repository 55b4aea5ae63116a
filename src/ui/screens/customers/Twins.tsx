import "../../parts/customer/customer.css";
import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { listTwins } from "../../../storage/customers";
import { t } from "../../../words/t";
import type { Customer } from "../../../workshop/customers/records";
import type { Twins as Pair } from "../../../workshop/customers/twins";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { ask, useLive } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";

const REASONS: Record<Pair["reason"], string> = {
  name: t("Their names are alike"),
  taxNumber: t("One tax number"),
  account: t("One account number"),
  email: t("One email address"),
  address: t("One address"),
};

export const merge = (keep: Customer, twin: Customer): Promise<unknown> =>
  sendWithUndo(
    "mergeCustomers",
    { keep: keep.id, twin: twin.id },
    t("{name} is merged into {name2}.", { name: twin.name, name2: keep.name }),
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
          Keep this one<span className="unseen">: {own.name}</span>
        </Action>
      </div>
    );
  },
});

const COLUMNS: Column<Pair>[] = [
  side(t("One"), ({ a, b }) => [a, b]),
  side(t("The other"), ({ a, b }) => [b, a]),
  { heading: t("Why"), cell: ({ reason }) => REASONS[reason] },
  {
    heading: t("Not twins"),
    unseen: true,
    cell: ({ a, b }) => (
      <Action className="quiet" run={() => sendWithUndo("keepApart", { id: a.id, other: b.id }, t("They stay apart."))}>
        {t("Not the same")}
      </Action>
    ),
  },
];

/** Customers who may be one, to merge or to keep apart. */
export function Twins(): ReactNode {
  const format = useFormat();
  const twins = useLive(() => ask(listTwins));
  const [open, setOpen] = useState(false);
  if (!twins?.length) return null;
  return (
    <section className="card stack" aria-label={t("Twins")}>
      <div className="row">
        <span>{t("Customers that may be entered twice: {count}", { count: format.number(twins.length) })}</span>
        <button type="button" className="push" aria-expanded={open} onClick={() => setOpen(!open)}>
          Look at them <span aria-hidden>{open ? "▴" : "▾"}</span>
        </button>
      </div>
      {open && (
        <>
          <p className="muted">{t("The one that you keep gets the other's quotes, and any details that it lacks.")}</p>
          <DataTable label={t("Twins")} columns={COLUMNS} rows={twins} keyOf={({ a, b }) => `${a.id} ${b.id}`} />
        </>
      )}
    </section>
  );
}
