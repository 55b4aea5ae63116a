import { lazy, Suspense, useState, type ReactNode } from "react";
import { Link } from "wouter";
import { purchaseTable } from "../../../files/write/purchase";
import { getPurchase, type LineView } from "../../../storage/buying";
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
import { listed, STATES, withConcerned } from "./words";

const DocumentView = lazy(async () => ({ default: (await import("../../parts/paper/DocumentView")).DocumentView }));

function Progress({ productId, receipts, awaited, arrives, struck, held, late }: LineView): ReactNode {
  const format = useFormat();
  return (
    <>
      {receipts.map(({ at, count, heat, location, lotId }) => (
        <p key={lotId}>
          <Link href={`/stock/${productId}/${lotId}`}>
            {format.number(count)} came on {format.day(dayOf(at))}
          </Link>{" "}
          <span className="muted">{[heat && `heat ${heat}`, location].filter(Boolean).join(" · ")}</span>
        </p>
      ))}
      {arrives && (
        <p>
          {format.number(awaited)} to come on {format.day(arrives)}{" "}
          {held.length > 0 && <span className="muted">for {listed(held.map(({ order }) => order))}</span>}
        </p>
      )}
      {!arrives && awaited > 0 && <p>The saw has begun on these bars. Receive them to enter their heat.</p>}
      {late.length > 0 && <p className="fault small">Too late for {listed(late)}</p>}
      {struck > 0 && <p className="muted">{format.number(struck)} will not come</p>}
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
      <Empty title="There is no such purchase order" hint="It may have been undone.">
        <Link href="/buying" className="button">
          Go to Buying
        </Link>
      </Empty>
    );
  }
  if (!purchase || !company) return null;
  const { number, supplier, state, lines, currency, note } = purchase;
  const hasCome = lines.some(({ received, awaited, arrives }) => received > 0 || (awaited > 0 && !arrives));
  const close = (): Promise<unknown> =>
    sendWithUndo("closePurchase", { id, today: dayOf(Date.now()) }, (result) =>
      withConcerned(hasCome ? `${number} is closed.` : `${number} is cancelled.`, result),
    );
  const changes = [
    { label: "Change the day…", run: () => show("move"), disabled: lines.every(({ arrives }) => !arrives) },
    { label: hasCome ? "Close it short" : "Cancel it", run: close },
  ];
  const exports = tableItems("Export", `Purchase order ${number}`, format, () => [
    purchaseTable(purchase, format.unit),
  ]);
  const columns: Column<LineView>[] = [
    { heading: "Product", cell: ({ productId, name }) => <Link href={`/stock/${productId}`}>{name}</Link> },
    { heading: "Length", figure: true, cell: ({ length }) => format.length(length) },
    { heading: "Ordered", figure: true, cell: ({ count }) => format.number(count) },
    { heading: "Received", figure: true, cell: ({ received }) => format.number(received) },
    { heading: "Price", figure: true, cell: (line) => priceOf(line, currency, format) },
    { heading: "Amount", figure: true, cell: (line) => amountOf([line], currency, format) },
    { heading: "Deliveries", cell: (line) => <Progress {...line} /> },
  ];
  return (
    <div className="page">
      <div className="row">
        <Link href="/buying">Buying</Link>
        <h1>{number}</h1>
        <span>{supplier}</span>
        <span className={state === "received" ? "badge good" : "badge"}>{STATES[state]}</span>
        <button type="button" className="push" onClick={() => show("paper")}>
          Print…
        </button>
        <Menu label="Actions" items={[...(state === "open" ? changes : []), ...exports]} />
        {lines.some(({ awaited }) => awaited > 0) && (
          <button type="button" className="primary" onClick={() => show("receive")}>
            Receive…
          </button>
        )}
      </div>
      <section className="card stack" aria-label="Lines">
        <DataTable label="Lines" columns={columns} rows={lines} keyOf={(line) => line.id} />
        <p className="row">
          <span className="muted">
            Ordered on {format.day(dayOf(purchase.createdAt))}. {note}
          </span>
          <strong className="push">{amountOf(lines, currency, format)}</strong>
        </p>
      </section>
      {shown === "receive" && <ReceiveDialog purchase={purchase} onClose={hide} />}
      {shown === "move" && <MoveDialog purchase={purchase} onClose={hide} />}
      <Suspense>
        {shown === "paper" && <DocumentView doc={purchaseDoc(purchase, company, format)} onClose={hide} />}
      </Suspense>
    </div>
  );
}
