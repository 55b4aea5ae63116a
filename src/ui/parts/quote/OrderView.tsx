import type { ReactNode } from "react";
import { Link } from "wouter";
import { getOrderProgress, type QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { deliveredOf } from "../../../workshop/delivery/standing";
import { asPlan, drawable } from "../../../workshop/plans/cutting";
import type { QuoteLine, Work } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import type { Column } from "../../kit/controls/DataTable";
import { Dropped } from "../changes/Dropped";
import { Lost } from "../changes/Outcome";
import { Overrun } from "../changes/Overrun";
import { StandsIn } from "../changes/StandIns";
import { MitreNotes } from "../plan/MitreNotes";
import { PlanView } from "../plan/PlanView";
import { Deliveries } from "../delivery/Deliveries";
import { ask, useLive, workshop } from "../records/database";
import { May } from "../sharing/May";
import { LineTable } from "./LineTable";
import { PriceStats } from "./PriceStats";

interface OrderViewProps {
  view: QuoteView;
  heading: () => ReactNode;
  versions: ReactNode;
  onPrint: () => void;
}

function OrderWork({ work, works, orderId }: { work: Work; works: Work[]; orderId: string }): ReactNode {
  const pooled = work.lines.some((line) => line.orderId !== orderId);
  return (
    <>
      {work.releasedAt !== null && (
        <p>
          {works.length > 1 && (
            <strong>{t("Saw job {at} of {count}.", { at: works.indexOf(work) + 1, count: works.length })}</strong>
          )}{" "}
          {pooled && t("Pooled with other orders.")}{" "}
          <May send="finishBundle">
            <Link href={`/saw/${work.id}`}>{t("Open it at the saw")}</Link>
          </May>
        </p>
      )}
      {!pooled && (
        <MitreNotes
          job={asPlan(work).job}
          askDepth={<Link href={`/stock/${work.productId}`}>{t("Enter it under Section.")}</Link>}
        />
      )}
      {!pooled && <PlanView {...drawable(work)} />}
    </>
  );
}

/** An accepted, lost or cancelled quote, and how far its pieces have come. */
export function OrderView({ view: { quote, price, products }, heading, versions, onPrint }: OrderViewProps): ReactNode {
  const format = useFormat();
  const progress = useLive(() => ask(getOrderProgress, quote.id), [quote.id]);
  const byLine = new Map(progress?.lines.map((one) => [one.line.id, one]));
  const delivered = useLive(() => workshop.read((store) => deliveredOf(store, quote.id)), [quote.id]);
  const sawn: Column<QuoteLine> = {
    heading: t("Sawn@@pieces"),
    figure: true,
    cell({ id, surplus }) {
      const one = byLine.get(id);
      const owed = one ? one.line.quantity - one.sawn - one.planned : 0;
      return (
        <>
          {owed > 0 && <Link href="/orders">{t("{count, number} to replan", { count: owed })}</Link>}{" "}
          {format.number(one?.sawn ?? 0)}
          {delivered?.has(id) && (
            <div className="muted small">{t("{count, number} delivered", { count: delivered.get(id) })}</div>
          )}
          {surplus && (
            <div className="muted small">{t("{count, number} dropped, but charged", { count: surplus })}</div>
          )}
        </>
      );
    },
  };
  return (
    <>
      {heading()}
      <p>
        <strong>{quote.customer}</strong>
        {quote.customer && " · "}
        {quote.reference && `${quote.reference} · `}
        <span className="unbroken">{t("due {day}", { day: format.day(quote.due) })}</span>
      </p>
      <Lost quote={quote} />
      <Dropped orderId={quote.id} />
      {progress && <Overrun order={quote} lines={progress.lines} />}
      <section className="card row" aria-label={t("Price")}>
        <PriceStats price={price} />
        <button type="button" className="push" onClick={onPrint}>
          {t("Customer's copy")}
        </button>
        {quote.status === "accepted" && (
          <May send="chooseOrders">
            <Link href="/day" className="button">
              {t("Go to the day plan")}
            </Link>
          </May>
        )}
      </section>
      <Deliveries view={{ quote, products }} />
      {versions}
      {quote.parts.map((part) => {
        const works = (progress?.works ?? []).filter(
          ({ productId, lines, bundles }) =>
            productId === part.productId &&
            bundles
              .flatMap(({ bars }) => bars.flatMap(({ pieces }) => pieces))
              .some((at) => lines[at]!.orderId === quote.id),
        );
        return (
          <section key={part.productId} className="card split quote-part">
            <div className="quote-lines">
              <h2>{products.find(({ id }) => id === part.productId)?.name}</h2>
              <LineTable part={part} price={price} more={quote.status === "lost" ? [] : [sawn]} />
              <StandsIn lines={part.lines} />
            </div>
            {quote.status !== "cancelled" && (
              <div className="stack">
                {works.map((work) => (
                  <OrderWork key={work.id} work={work} works={works} orderId={quote.id} />
                ))}
              </div>
            )}
          </section>
        );
      })}
    </>
  );
}
