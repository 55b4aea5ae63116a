import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { countOrders, listOrders, ordersIn, type OrderRow, type OrderView } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import { canClose, isClosed } from "../../../workshop/delivery/follow";
import { idsOf } from "../../../workshop/store";
import { useFormat, type Format } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { Choice } from "../../kit/controls/Choice";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Menu } from "../../kit/controls/Menu";
import { closeOrders } from "../../parts/delivery/close-orders";
import { LateBadge, PiecesBar } from "../../parts/delivery/Progress";
import { useToday } from "../../parts/delivery/use-today";
import { lineExports } from "../../parts/quote/line-exports";
import { Status } from "../../parts/quote/Status";
import { Whose } from "../../parts/quote/Whose";
import { ask, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";

const VIEWS: Record<OrderView, string> = {
  open: t("Open@@orders"),
  late: t("Late"),
  toPlan: t("To plan"),
  atSaw: t("At the saw"),
  ready: t("Ready@@orders"),
  part: t("Part delivered"),
  delivered: t("Delivered@@orders"),
  cancelled: t("Cancelled@@orders"),
  all: t("All"),
};

function Pieces({ quote, tally }: OrderRow): ReactNode {
  if (quote.status === "cancelled") return null;
  return (
    <div className="unbroken">
      {t("{sawn, number} of {pieces, number} sawn", { sawn: tally.sawn, pieces: tally.pieces })}
      {tally.delivered > 0 && (
        <div className="muted small">{t("{count, number} delivered", { count: tally.delivered })}</div>
      )}
      {!isClosed(quote) && <PiecesBar tally={tally} />}
    </div>
  );
}

const columnsIn = (format: Format): Column<OrderRow>[] => [
  {
    heading: t("Number"),
    sortBy: ({ quote }) => quote.number,
    cell: ({ quote }) => (
      <Link className="unbroken" href={`/orders/${quote.id}`}>
        {quote.number || t("Draft")}
      </Link>
    ),
  },
  {
    heading: t("Customer"),
    sortBy: ({ quote }) => quote.customer,
    cell: ({ quote }) => <Whose quote={quote} />,
  },
  { heading: t("Pieces"), sortBy: ({ tally }) => tally.pieces, cell: (row) => <Pieces {...row} /> },
  {
    heading: t("Total"),
    figure: true,
    sortBy: ({ quote }) => quote.price?.total,
    cell: ({ quote: { price } }) => price && format.money(price.total, price.currency),
  },
  {
    heading: t("Due"),
    sortBy: ({ quote }) => quote.due,
    cell: ({ quote }) => (
      <>
        <span className="unbroken">{format.day(quote.due)}</span> <LateBadge quote={quote} />
      </>
    ),
  },
  {
    heading: t("Status"),
    sortBy: ({ quote }) => quote.delivery ?? quote.status,
    cell: ({ quote }) => <Status {...quote} />,
  },
];

/** Orders, newest first, with how far their pieces have come. `children` are shown when none is open. */
export function OrderList({ children }: { children: ReactNode }): ReactNode {
  const [format, today] = [useFormat(), useToday()];
  const [view, setView] = useState<OrderView>("open");
  const [search, setSearch] = useState("");
  const { limit, more } = usePaging();
  const query = { view, today, search, limit };
  const found = useLive(
    async () => ({ view, search, rows: await ask(listOrders, query) }),
    [view, today, search, limit],
  );
  const late = useLive(() => ask(countOrders, { view: "late", today }), [today]);
  const everyHit = (): Promise<OrderRow["quote"][]> => ask(ordersIn, { ...query, limit: 2 ** 24 });
  return (
    <section className="card stack quote-rows">
      <div className="row">
        <Choice
          label={t("Show")}
          options={{ ...VIEWS, late: late ? t("Late ({count, number})", { count: late }) : VIEWS.late }}
          value={view}
          onChange={setView}
        />
        <input
          type="search"
          size={36}
          aria-label={t("Search")}
          placeholder={t("Number, customer, reference or mark")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="push">
          <Menu label={t("Export")} items={lineExports(t("Order lines"), format, everyHit)} />
        </span>
      </div>
      <div className={found?.view === view ? "stack" : "stack stale"}>
        {found?.rows.length === 0 &&
          (found.search === "" && found.view === "open" ? children : <p className="muted">{t("No matches.")}</p>)}
        {found && found.rows.length > 0 && (
          <DataTable
            label={VIEWS[found.view]}
            columns={columnsIn(format)}
            rows={found.rows}
            keyOf={({ quote }) => quote.id}
            all
          />
        )}
        {more(found?.rows)}
        {view === "late" && found?.rows.some(({ quote }) => canClose(quote)) && (
          <div className="row">
            <span className="muted">{t("Do you make your delivery notes elsewhere?")}</span>
            <Action run={async () => closeOrders(idsOf((await everyHit()).filter(canClose)))}>
              {t("Close all fully sawn orders")}
            </Action>
          </div>
        )}
      </div>
    </section>
  );
}
