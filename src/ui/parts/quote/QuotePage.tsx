import { getQuote } from "../../../storage/quotes";
import { ask, send, useLive, useSettings } from "../records/database";
import "./quotes.css";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { isOrder, isRevising } from "../../../workshop/quotes/versions";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Menu } from "../../kit/controls/Menu";
import { LostDialog, ValidityDialog } from "../changes/Outcome";
import { beginAmending, useBegun } from "../changes/use-amendment";
import { Versions } from "../changes/Versions";
import { useKeptFocus } from "../records/use-kept-focus";
import { isShared } from "../sharing/sharing";
import { CustomerCopy } from "./CustomerCopy";
import { lineExports } from "./line-exports";
import { OrderView } from "./OrderView";
import { QuoteEditor } from "./QuoteEditor";
import { Status } from "./Status";

const AmendEditor = lazy(() => import("../changes/AmendEditor"));

/** One quote, at any stage from draft to sawn order. */
export function QuotePage({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const [, go] = useLocation();
  const view = useLive(() => ask(getQuote, id), [id]);
  const settings = useSettings();
  const [opened, open] = useState<"copy" | "cancel" | "validity" | "lost" | null>(null);
  const [earlier, openEarlier] = useState<Quote | null>(null);
  const begun = useBegun((all) => all[id]);
  useKeptFocus(view ? `${view.quote.status} ${begun !== undefined}` : undefined);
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
  const title = `${isQuote || quote.status === "lost" ? "Quote" : "Order"} ${quote.number}`.trim();

  if (begun && isOrder(quote)) {
    return (
      <div className="page">
        <Suspense>
          <AmendEditor key={begun.over} order={quote} begun={begun} />
        </Suspense>
      </div>
    );
  }

  async function discard(): Promise<void> {
    const revision = await send("discardRevision", { id });
    notify("The revision is discarded.", { label: "Undo", run: () => send("resumeRevision", { revision }) });
  }

  async function remove(): Promise<void> {
    const draft = await send("deleteDraft", { id });
    go("/quotes");
    notify("The draft is deleted.", { label: "Undo", run: () => send("restoreDraft", { draft }) });
  }

  const items = [
    { label: "Duplicate", run: async () => go(`/quotes/${(await send("duplicateQuote", { id })).id}`) },
    ...lineExports(title, format, () => [quote]),
    ...(isQuote ? [{ label: "Set how long it is valid…", run: () => open("validity") }] : []),
    ...(quote.status === "issued" ? [{ label: "Mark it as lost…", run: () => open("lost") }] : []),
    isRevising(quote)
      ? { label: "Discard the revision", run: discard }
      : quote.status === "draft"
        ? { label: "Delete the draft", run: remove }
        : {
            label: "Cancel it…",
            run: () => open("cancel"),
            disabled: ["done", "cancelled", "lost"].includes(quote.status),
          },
  ];
  const heading = (tools?: ReactNode): ReactNode => (
    <div className="row">
      <h1>{title}</h1>
      <Status {...quote} />
      {isQuote && quote.validUntil && <span className="muted">Valid until {format.day(quote.validUntil)}</span>}
      {quote.amended && <span className="muted">Amended on {format.moment(quote.amended.at)}</span>}
      <div className="row push">
        {tools}
        {["issued", "lost"].includes(quote.status) && <Action run={() => send("reviseQuote", { id })}>Revise</Action>}
        {isOrder(quote) && <Action run={() => beginAmending(quote)}>Amend</Action>}
        <Menu label="More" items={items} />
      </div>
    </div>
  );
  const versions = <Versions view={view} onOpen={openEarlier} />;
  const shared = { view, heading, versions, onPrint: () => open("copy") };
  return (
    <div className="page">
      {isQuote ? <QuoteEditor {...shared} settings={settings} /> : <OrderView {...shared} />}
      {opened === "copy" && <CustomerCopy view={view} company={settings.company} onClose={() => open(null)} />}
      {earlier && (
        <CustomerCopy
          view={{ ...view, quote: earlier, price: earlier.price! }}
          company={settings.company}
          superseded
          onClose={() => openEarlier(null)}
        />
      )}
      {opened === "validity" && <ValidityDialog quote={quote} settings={settings} onClose={() => open(null)} />}
      {opened === "lost" && <LostDialog quote={quote} onClose={() => open(null)} />}
      {opened === "cancel" && (
        <FormDialog
          title={`Cancel ${quote.number}?`}
          action="Cancel it for good"
          onSubmit={() => send("cancelOrder", { id })}
          onClose={() => open(null)}
        >
          <p>Its bars that are not yet sawn become free. This cannot be undone, but the quote can be duplicated.</p>
          {quote.status === "released" && (
            <p className="note warn">
              {isShared()
                ? "It is at the saw. If the tablet is offline, tell the operator."
                : "It is at the saw: send the tablet its work again."}
            </p>
          )}
        </FormDialog>
      )}
    </div>
  );
}
