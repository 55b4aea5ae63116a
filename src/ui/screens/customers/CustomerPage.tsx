import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { findCustomer, getCustomer, listQuotesOfCustomer } from "../../../storage/customers";
import { t } from "../../../words/t";
import type { Customer } from "../../../workshop/customers/records";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Menu } from "../../kit/controls/Menu";
import { CustomerPicker } from "../../parts/customer/CustomerPicker";
import { quoteColumns } from "../../parts/quote/quote-columns";
import { Status } from "../../parts/quote/Status";
import { Whose } from "../../parts/quote/Whose";
import { ask, send, useLive, useSettings } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import { CustomerFields } from "./CustomerFields";
import { merge } from "./Twins";

function MergeDialog({ customer, onClose }: { customer: Customer; onClose: () => void }): ReactNode {
  const [name, setName] = useState("");
  async function submit(): Promise<void> {
    const twin = await ask(findCustomer, name);
    if (!twin) throw new Error(t("Type the duplicate's name, and pick it from the list."));
    await merge(customer, twin);
  }
  return (
    <FormDialog
      title={t("Merge a duplicate into {name}", { name: customer.name })}
      action={t("Merge")}
      onSubmit={submit}
      onClose={onClose}
    >
      <CustomerPicker label={t("The duplicate")} value={name} onPick={setName} known />
      <p className="muted">{t("This customer takes over the duplicate's quotes, and any missing details.")}</p>
    </FormDialog>
  );
}

function History({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const [, go] = useLocation();
  const quotes = useLive(() => ask(listQuotesOfCustomer, id), [id]);
  if (!quotes) return null;
  const columns: Column<Quote>[] = [
    ...quoteColumns(null, format).map((column) =>
      column.heading === t("Customer")
        ? { heading: t("Reference"), cell: (quote: Quote) => <Whose quote={quote} named={false} /> }
        : column,
    ),
    { heading: t("Status"), sortBy: ({ status }) => status, cell: (quote) => <Status {...quote} /> },
    {
      heading: t("Repeat@@order"),
      unseen: true,
      cell: (quote) => (
        <Action className="quiet" run={async () => go(`/quotes/${(await send("repeatQuote", { id: quote.id })).id}`)}>
          {t("Repeat@@order")}
          <span className="unseen"> {quote.number}</span>
        </Action>
      ),
    },
  ];
  return (
    <section className="card stack">
      <h2>{t("Quotes and orders")}</h2>
      {quotes.length === 0 ? (
        <p className="muted">{t("None yet. Press New quote to write the first.")}</p>
      ) : (
        <DataTable label={t("Quotes and orders")} columns={columns} rows={quotes} keyOf={(quote) => quote.id} />
      )}
    </section>
  );
}

export function CustomerPage({ id }: { id: string }): ReactNode {
  const [, go] = useLocation();
  const customer = useLive(() => ask(getCustomer, id), [id]);
  const settings = useSettings();
  const [merging, setMerging] = useState(false);
  if (customer === null) {
    return (
      <Empty title={t("There is no such customer")} hint={t("It may have been deleted.")}>
        <Link href="/customers">{t("All customers")}</Link>
      </Empty>
    );
  }
  if (!customer || !settings) return null;
  const { name } = customer;

  async function remove(): Promise<void> {
    await sendWithUndo("deleteCustomer", { id }, t("{name} is deleted.", { name }));
    go("/customers");
  }

  return (
    <div className="page">
      <div className="row">
        <h1>{name}</h1>
        <Link href="/customers">{t("All customers")}</Link>
        <Action
          className="primary push"
          run={async () => go(`/quotes/${(await send("createQuote", { fields: { customer: name } })).id}`)}
        >
          {t("New quote")}
        </Action>
        <Menu
          label={t("More")}
          items={[
            { label: t("Merge a duplicate…"), run: () => setMerging(true) },
            { label: t("Delete the customer"), run: remove },
          ]}
        />
      </div>
      <CustomerFields customer={customer} settings={settings} />
      <History id={id} />
      {merging && <MergeDialog customer={customer} onClose={() => setMerging(false)} />}
    </div>
  );
}
