import { useState, type ReactNode } from "react";
import { getDeliveries } from "../../../storage/deliveries";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { canClose, isClosed } from "../../../workshop/delivery/follow";
import { isOrder } from "../../../workshop/quotes/versions";
import type { Delivery } from "../../../workshop/delivery/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Stat } from "../../kit/controls/Stat";
import { ask, useLive } from "../records/database";
import { closeOrders } from "./close-orders";
import { DeliverDialog } from "./DeliverDialog";
import { Doubt } from "./Doubt";
import { noteColumns } from "./note-columns";
import { NotePaper } from "./NotePaper";
import { LateBadge, PiecesBar } from "./Progress";
import { VoidDialog } from "./VoidDialog";

type Opened = { kind: "deliver" } | { kind: "paper" | "void"; note: Delivery } | null;

/** How far an order's pieces have come, its delivery notes, and the way to the next one. */
export function Deliveries({ view }: { view: Pick<QuoteView, "quote" | "products"> }): ReactNode {
  const { quote } = view;
  const format = useFormat();
  const found = useLive(() => ask(getDeliveries, quote.id), [quote.id]);
  const [opened, open] = useState<Opened>(null);
  if (!found || (!isOrder(quote) && found.notes.length === 0)) return null;
  const { lines, notes, tally } = found;
  const isPast = isClosed(quote);
  const close = (): void => open(null);
  const buttons: Column<Delivery> = {
    heading: t("Actions"),
    unseen: true,
    figure: true,
    cell: (note) => (
      <>
        {!note.voided && (
          <button
            type="button"
            className="quiet"
            aria-label={t("Void {number}", { number: note.number })}
            onClick={() => open({ kind: "void", note })}
          >
            {t("Void…")}
          </button>
        )}
        <button
          type="button"
          className="quiet"
          aria-label={t("View {number}", { number: note.number })}
          onClick={() => open({ kind: "paper", note })}
        >
          {t("View@@verb")}
        </button>
      </>
    ),
  };
  return (
    <section className="card stack" aria-label={t("Delivery")}>
      {isOrder(quote) && (
        <>
          <div className="row">
            <dl className="stats">
              <Stat name={t("Pieces")} value={format.number(tally.pieces)} />
              <Stat name={t("Sawn@@pieces")} value={format.number(tally.sawn)} />
              {!isPast && <Stat name={t("Ready@@pieces")} value={format.number(tally.ready)} />}
              {!isPast && <Stat name={t("Delivered@@pieces")} value={format.number(tally.delivered)} />}
            </dl>
            <div className="row push">
              <LateBadge quote={quote} />
              {isPast && <span className="muted">{t("Closed without a delivery note.")}</span>}
              {tally.sawn === 0 && <span className="muted">{t("Pieces can be delivered once they are sawn.")}</span>}
              {canClose(quote) && (
                <Action className="quiet" run={() => closeOrders([quote.id])}>
                  {t("Close without a note")}
                </Action>
              )}
              {tally.ready > 0 && (
                <button
                  type="button"
                  className={isPast ? undefined : "primary"}
                  onClick={() => open({ kind: "deliver" })}
                >
                  {t("Deliver…")}
                </button>
              )}
            </div>
          </div>
          {!isPast && <PiecesBar tally={tally} />}
        </>
      )}
      {notes.map((note) => (
        <Doubt key={note.id} note={note} />
      ))}
      {notes.length > 0 && (
        <DataTable
          label={t("Delivery notes")}
          columns={[...noteColumns(format), buttons]}
          rows={notes}
          keyOf={({ id }) => id}
        />
      )}
      {opened?.kind === "deliver" && (
        <DeliverDialog
          view={view}
          lines={lines}
          onMade={(note) => open({ kind: "paper", note })}
          onClose={() => open((now) => (now?.kind === "deliver" ? null : now))}
        />
      )}
      {opened?.kind === "paper" && <NotePaper note={opened.note} onClose={close} />}
      {opened?.kind === "void" && <VoidDialog note={opened.note} onClose={close} />}
    </section>
  );
}
