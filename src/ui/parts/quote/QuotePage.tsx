import { getQuote } from "../../../storage/quotes";
import { ask, send, useLive, useSettings } from "../records/database";
import "./quotes.css";
import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Empty } from "../../kit/controls/Empty";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Menu } from "../../kit/controls/Menu";
import { useKeptFocus } from "../records/use-kept-focus";
import { CustomerCopy } from "./CustomerCopy";
import { lineExports } from "./line-exports";
import { OrderView } from "./OrderView";
import { QuoteEditor } from "./QuoteEditor";
import { Status } from "./Status";

/** One quote, at any stage from draft to sawn order. */
export function QuotePage({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const [, go] = useLocation();
  const view = useLive(() => ask(getQuote, id), [id]);
  const settings = useSettings();
  const [opened, open] = useState<"copy" | "cancel" | null>(null);
  useKeptFocus(view?.quote.status);
  if (view === null) {
    return (
      <Empty title="There is no such quote" hint="It may have been deleted.">
        <Link href="/quotes">All quotes</Link>
      </Empty>
    );
  }
  if (!view || !settings) return null;
  const { quote } = view;
  const isQuote = quote.status === "draft" || quote.status === "issued";
  const title = `${isQuote ? "Quote" : "Order"} ${quote.number}`.trim();

  async function remove(): Promise<void> {
    const draft = await send("deleteDraft", { id });
    go("/quotes");
    notify("The draft is deleted.", { label: "Undo", run: () => send("restoreDraft", { draft }) });
  }

  const items = [
    { label: "Duplicate", run: async () => go(`/quotes/${(await send("duplicateQuote", { id })).id}`) },
    ...lineExports(title, format, () => [quote]),
    quote.status === "draft"
      ? { label: "Delete the draft", run: remove }
      : { label: "Cancel it…", run: () => open("cancel"), disabled: ["done", "cancelled"].includes(quote.status) },
  ];
  const heading = (tools?: ReactNode): ReactNode => (
    <div className="row">
      <h1>{title}</h1>
      <Status {...quote} />
      {quote.status === "issued" && (
        <span className="muted">Its lines and price are fixed. Duplicate it to change them.</span>
      )}
      <div className="row push">
        {tools}
        <Menu label="More" items={items} />
      </div>
    </div>
  );
  const shared = { view, heading, onPrint: () => open("copy") };
  return (
    <div className="page">
      {isQuote ? <QuoteEditor {...shared} settings={settings} /> : <OrderView {...shared} />}
      {opened === "copy" && <CustomerCopy view={view} company={settings.company} onClose={() => open(null)} />}
      {opened === "cancel" && (
        <FormDialog
          title={`Cancel ${quote.number}?`}
          action="Cancel it for good"
          onSubmit={() => send("cancelOrder", { id })}
          onClose={() => open(null)}
        >
          <p>Its bars that are not yet sawn become free. This cannot be undone, but the quote can be duplicated.</p>
          {quote.status === "released" && (
            <p className="note warn">It is at the saw: send the tablet its work again.</p>
          )}
        </FormDialog>
      )}
    </div>
  );
}
