import { lazy, Suspense, useState, type ReactNode } from "react";
import { Link } from "wouter";
import { purchaseTable } from "../../../files/write/purchase";
import { getPurchase, type LineView } from "../../../storage/buying";
import { t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import { ask, useLive, useSettings } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import { MoveDialog } from "./MoveDialog";
import { amountOf, priceOf, purchaseDoc } from "./purchase-doc";
import { ReceiveDialog } from "./ReceiveDialog";
import { SupplierCard } from "./SupplierCard";
import { listed, STATES, withConcerned } from "./words";

const DocumentView = lazy(async () => ({ default: (await import("../../parts/paper/DocumentView")).DocumentView }));

function Progress({ productId, receipts, awaited, arrives, struck, held, late }: LineView): ReactNode {
  const format = useFormat();
  return (
    <>
      {receipts.map(({ at, count, heat, location, lotId }) => (
        <p key={lotId}>
          <Link href={`/stock/${productId}/${lotId}`}>
            {t("{count, plural, other {# received}} on {day}", { count, day: format.day(dayOf(at)) })}
          </Link>{" "}
          <span className="muted">{[heat && t("heat {heat}", { heat }), location].filter(Boolean).join(" · ")}</span>
        </p>
      ))}
      {arrives && (
        <p>
          {t("{count, plural, other {# expected}} on {day}", { count: awaited, day: format.day(arrives) })}{" "}
          {held.length > 0 && (
            <span className="muted">{t("for {orders}", { orders: listed(held.map(({ order }) => order)) })}</span>
          )}
        </p>
      )}
      {!arrives && awaited > 0 && <p>{t("The saw has begun on these bars. Receive them to enter their heat.")}</p>}
      {late.length > 0 && <p className="fault small">{t("Too late for {orders}", { orders: listed(late) })}</p>}
      {struck > 0 && <p className="muted">{t("{count, plural, other {# cancelled}}@@bars", { count: struck })}</p>}
    </>
  );
}

export function PurchasePage({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const company = useSettings()?.company;
  const purchase = useLive(() => ask(getPurchase, id), [id]);
  const [shown, show] = useState<"receive" | "move" | "paper" | null>(null);
  const hide = (): void => show(null);
  if (purchase === null) {
    return (
      <Empty title={t("There is no such purchase order")} hint={t("It may have been undone.")}>
        <Link href="/buying" className="button">
          {t("Go to Buying")}
        </Link>
      </Empty>
    );
  }
  if (!purchase || !company) return null;
  const { number, supplier, state, lines, currency, note } = purchase;
  const hasCome = lines.some(({ received, awaited, arrives }) => received > 0 || (awaited > 0 && !arrives));
  const close = (): Promise<unknown> =>
    sendWithUndo("closePurchase", { id, today: dayOf(Date.now()) }, (result) =>
      withConcerned(hasCome ? t("{number} is closed.", { number }) : t("{number} is cancelled.", { number }), result),
    );
  const changes = [
    {
      label: t("Change the delivery date…"),
      run: () => show("move"),
      disabled: lines.every(({ arrives }) => !arrives),
    },
    { label: hasCome ? t("Cancel the remaining bars") : t("Cancel the purchase order"), run: close },
  ];
  const exports = tableItems(t("Export"), t("Purchase order {number}", { number }), format, () => [
    purchaseTable(purchase, format.unit),
  ]);
  const columns: Column<LineView>[] = [
    { heading: t("Product"), cell: ({ productId, name }) => <Link href={`/stock/${productId}`}>{name}</Link> },
    { heading: t("Length"), figure: true, cell: ({ length }) => format.length(length) },
    { heading: t("Ordered"), figure: true, cell: ({ count }) => format.number(count) },
    { heading: t("Received"), figure: true, cell: ({ received }) => format.number(received) },
    { heading: t("Price"), figure: true, cell: (line) => priceOf(line, currency, format) },
    { heading: t("Amount"), figure: true, cell: (line) => amountOf([line], currency, format) },
    { heading: t("Deliveries"), cell: (line) => <Progress {...line} /> },
  ];
  return (
    <div className="page">
      <div className="row">
        <Link href="/buying">{t("Buying")}</Link>
        <h1>{number}</h1>
        <span>{supplier}</span>
        <span className={state === "received" ? "badge good" : "badge"}>{STATES[state]}</span>
        <button type="button" className="push" onClick={() => show("paper")}>
          {t("Print…")}
        </button>
        <Menu label={t("Actions")} items={[...(state === "open" ? changes : []), ...exports]} />
        {lines.some(({ awaited }) => awaited > 0) && (
          <button type="button" className="primary" onClick={() => show("receive")}>
            {t("Receive…")}
          </button>
        )}
      </div>
      <section className="card stack buying-lines" aria-label={t("Lines")}>
        <DataTable label={t("Lines")} columns={columns} rows={lines} keyOf={(line) => line.id} />
        <p className="row">
          <span className="muted">
            {t("Ordered on {day}.", { day: format.day(dayOf(purchase.createdAt)) })} {note}
          </span>
          <strong className="push">{amountOf(lines, currency, format)}</strong>
        </p>
      </section>
      <SupplierCard purchase={purchase} />
      {shown === "receive" && <ReceiveDialog purchase={purchase} onClose={hide} />}
      {shown === "move" && <MoveDialog purchase={purchase} onClose={hide} />}
      <Suspense>
        {shown === "paper" && <DocumentView doc={purchaseDoc(purchase, company, format)} onClose={hide} />}
      </Suspense>
    </div>
  );
}
