import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { customerTable } from "../../../files/customers/customer-table";
import { listAllCustomers, listCustomers } from "../../../storage/customers";
import { speech, t } from "../../../words/t";
import type { Customer } from "../../../workshop/customers/records";
import { useFormat } from "../../kit/common/format";
import { textCodec, type Entry, requiredOf } from "../../kit/controls/codecs";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import { ImportDialog, type ListInput } from "../../parts/import/ImportDialog";
import { Take, type Importing } from "../../parts/import/Take";
import { useIncoming } from "../../parts/import/use-incoming";
import { ask, send, useLive } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import { usePaging } from "../../parts/records/use-paging";
import { Twins } from "./Twins";

function TakeCustomers({ list }: { list: Importing<"customers"> }): ReactNode {
  const format = useFormat();
  const rows = list.reading.lines;
  const take = (): Promise<unknown> =>
    sendWithUndo("importCustomers", { rows, spoken: speech().language }, ({ made, updated }) =>
      t("New customers: {made}. Updated: {updated}.", {
        made: format.number(made),
        updated: format.number(updated),
      }),
    );
  return (
    <>
      <span className="muted">{t("Existing customers are updated. An empty cell changes nothing.")}</span>
      <Take list={list} primary run={take}>
        {t("Take {count, plural, one {# row} other {# rows}}", { count: rows.length })}
      </Take>
    </>
  );
}

function NewCustomer({ onClose }: { onClose: () => void }): ReactNode {
  const [, go] = useLocation();
  const [name, setName] = useState<Entry<string>>();
  const add = async (): Promise<void> =>
    go(
      `/customers/${(await send("createCustomer", { fields: { name: requiredOf(t("Name"), name), language: speech().language } })).id}`,
    );
  return (
    <FormDialog title={t("New customer")} action={t("Add")} onSubmit={add} onClose={onClose}>
      <Field label={t("Name")} codec={textCodec} value={name} onInput={setName} />
    </FormDialog>
  );
}

export function CustomerList(): ReactNode {
  const format = useFormat();
  const [search, setSearch] = useState("");
  const [list, setList] = useState<{ input: ListInput } | null>(null);
  const [adding, setAdding] = useState(false);
  const { limit, more } = usePaging();
  const customers = useLive(() => ask(listCustomers, { search, limit }), [search, limit]);
  useIncoming((input) => setList({ input }));
  const exports = tableItems(t("Customers"), t("Customers"), format, async () => [
    customerTable(await ask(listAllCustomers)),
  ]);
  const columns: Column<Customer>[] = [
    { heading: t("Name"), cell: ({ id, name }) => <Link href={`/customers/${id}`}>{name}</Link> },
    { heading: t("Account number"), cell: ({ account }) => account },
    { heading: t("Address"), cell: ({ address }) => address.replaceAll("\n", ", ") },
    { heading: t("Contact"), cell: ({ contact, phone }) => [contact, phone].filter(Boolean).join(" · ") },
    {
      heading: t("Discount"),
      figure: true,
      cell: ({ discountPercent }) => discountPercent > 0 && format.percent(discountPercent / 100, 2),
    },
  ];
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Customers")}</h1>
        <button type="button" className="push" onClick={() => setAdding(true)}>
          {t("New customer…")}
        </button>
        <button type="button" onClick={() => setList({ input: null })}>
          {t("Import customers…")}
        </button>
        <Menu label={t("Export")} items={exports} />
      </div>
      <Twins />
      <section className="card stack">
        <div className="row">
          <input
            type="search"
            size={36}
            aria-label={t("Search")}
            placeholder={t("Name, account number or contact")}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </div>
        {customers?.length === 0 &&
          (search === "" ? (
            <Empty
              title={t("No customers yet")}
              hint={t("A name typed on a quote becomes a customer. Or import your list.")}
            />
          ) : (
            <p className="muted">{t("No matches.")}</p>
          ))}
        {customers && customers.length > 0 && (
          <DataTable label={t("Customers")} columns={columns} rows={customers} keyOf={({ id }) => id} all />
        )}
        {more(customers)}
      </section>
      {list && (
        <ImportDialog kind="customers" input={list.input} onClose={() => setList(null)}>
          {(importing) => <TakeCustomers list={importing} />}
        </ImportDialog>
      )}
      {adding && <NewCustomer onClose={() => setAdding(false)} />}
    </div>
  );
}
