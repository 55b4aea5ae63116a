import { getQuote } from "../../../storage/quotes";
import { t } from "../../../words/t";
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
  if (view === null) {
    return (
      <Empty title={t("There is no such quote")} hint={t("It may have been deleted.")}>
        <Link href="/quotes">{t("All quotes")}</Link>
      </Empty>
    );
  }
  if (!view || !settings) return null;
  const { quote } = view;
  const isQuote = quote.status === "draft" || quote.status === "issued";
  const { number } = quote;
  const title = (
    isQuote || quote.status === "lost" ? t("Quote {number}", { number }) : t("Order {number}", { number })
  ).trim();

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
    notify(t("The revision is discarded."), { label: t("Undo"), run: () => send("resumeRevision", { revision }) });
  }

  async function remove(): Promise<void> {
    const draft = await send("deleteDraft", { id });
    go("/quotes");
    notify(t("The draft is deleted."), { label: t("Undo"), run: () => send("restoreDraft", { draft }) });
  }

  const items = [
    { label: t("Duplicate"), run: async () => go(`/quotes/${(await send("duplicateQuote", { id })).id}`) },
    ...lineExports(title, format, () => [quote]),
    ...(isQuote ? [{ label: t("Set the validity…"), run: () => open("validity") }] : []),
    ...(quote.status === "issued" ? [{ label: t("Mark as lost…"), run: () => open("lost") }] : []),
    isRevising(quote)
      ? { label: t("Discard the revision"), run: discard }
      : quote.status === "draft"
        ? { label: t("Delete the draft"), run: remove }
        : {
            label: t("Cancel…@@order"),
            run: () => open("cancel"),
            disabled: ["done", "cancelled", "lost"].includes(quote.status),
          },
  ];
  const heading = (tools?: ReactNode): ReactNode => (
    <div className="row">
      <h1 className="unbroken">{title}</h1>
      <Status {...quote} />
      {isQuote && quote.validUntil && (
        <span className="muted unbroken">{t("Valid until {day}", { day: format.day(quote.validUntil) })}</span>
      )}
      {quote.amended && <span className="muted">{t("Amended on {at}", { at: format.moment(quote.amended.at) })}</span>}
      <div className="row push">
        {tools}
        {["issued", "lost"].includes(quote.status) && (
          <Action run={() => send("reviseQuote", { id })}>{t("Revise")}</Action>
        )}
        {isOrder(quote) && <Action run={() => beginAmending(quote)}>{t("Amend")}</Action>}
        <Menu label={t("More")} items={items} />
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
          title={t("Cancel {number}?", { number })}
          action={t("Cancel it for good")}
          onSubmit={() => send("cancelOrder", { id })}
          onClose={() => open(null)}
        >
          <p>
            {t("Its bars that are not yet sawn become free. This cannot be undone, but the quote can be duplicated.")}
          </p>
          {quote.status === "released" && (
            <p className="note warn">
              {isShared()
                ? t("It is at the saw. If the tablet is offline, tell the operator.")
                : t("It is at the saw. If the tablet works by files, send it a new work file.")}
            </p>
          )}
        </FormDialog>
      )}
    </div>
  );
}
