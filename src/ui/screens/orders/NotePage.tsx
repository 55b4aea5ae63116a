import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { getDelivery } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import { heatKey, type DeliveredLine, type Source } from "../../../workshop/delivery/records";
import type { Origin } from "../../../workshop/delivery/trace";
import { useFormat, type Format } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Empty } from "../../kit/controls/Empty";
import { Doubt } from "../../parts/delivery/Doubt";
import { heatAddress } from "../../parts/delivery/note-columns";
import { NotePaper } from "../../parts/delivery/NotePaper";
import { VoidDialog } from "../../parts/delivery/VoidDialog";
import { ask, useLive } from "../../parts/records/database";
import { nameOfLot } from "./lot-name";

interface Row extends Origin {
  line: DeliveredLine;
  source: Source;
}

function Heat({ heat, source }: Row): ReactNode {
  return (
    <>
      {heat ? <Link href={heatAddress(heat)}>{heat}</Link> : <span className="muted">{t("not recorded")}</span>}
      {heatKey(heat) !== heatKey(source.heat) && (
        <div className="fault small">
          {source.heat ? t("The printed note says {heat}.", { heat: source.heat }) : t("The printed note has no heat.")}
        </div>
      )}
    </>
  );
}

const columnsIn = (format: Format): Column<Row>[] => [
  { heading: t("Mark"), sortBy: ({ line }) => line.mark, cell: ({ line }) => line.mark },
  { heading: t("Product"), cell: ({ line }) => <Link href={`/stock/${line.productId}`}>{line.product}</Link> },
  { heading: t("Length"), figure: true, cell: ({ line }) => format.length(line.length) },
  { heading: t("Pieces"), figure: true, cell: ({ source }) => format.number(source.count) },
  { heading: t("Heat"), sortBy: ({ heat }) => heat, cell: (row) => <Heat {...row} /> },
  {
    heading: t("Cut from"),
    cell: ({ chain }) =>
      chain.map((lot, at) => (
        <div key={lot.id} className={at > 0 ? "muted" : undefined}>
          {at > 0 && "← "}
          {[nameOfLot(lot, format), lot.location].filter(Boolean).join(" · ")}
        </div>
      )),
  },
];

/** A delivery note, with each of its pieces traced back to its lot. */
export function NotePage({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const found = useLive(() => ask(getDelivery, id), [id]);
  const [opened, open] = useState<"paper" | "void" | null>(null);
  if (found === null) {
    return (
      <Empty title={t("There is no such delivery note")} hint={t("The address may be mistyped.")}>
        <Link href="/orders/notes">{t("All delivery notes")}</Link>
      </Empty>
    );
  }
  if (!found) return null;
  const { note, origins } = found;
  const { voided } = note;
  const rows = note.lines.flatMap((line) =>
    line.sources.map((source) => ({ line, source, ...origins.get(source.lotId)! })),
  );
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Delivery note {number}", { number: note.number })}</h1>
        {voided && <span className="badge bad">{t("Void@@state")}</span>}
        <div className="row push">
          {!voided && (
            <button type="button" onClick={() => open("void")}>
              {t("Void…")}
            </button>
          )}
          <button type="button" className="primary" onClick={() => open("paper")}>
            {t("View and print")}
          </button>
        </div>
      </div>
      <p>
        <strong>{note.customer}</strong>
        {note.customer && " · "}
        {note.reference && `${note.reference} · `}
        <span className="unbroken">{format.day(note.day)}</span> ·{" "}
        <Link className="unbroken" href={`/orders/${note.orderId}`}>
          {t("Order {number}", { number: note.order })}
        </Link>
      </p>
      {voided && (
        <p className="note bad">
          {t("It was voided on {day}. {reason}", { day: format.day(voided.day), reason: voided.reason })}
        </p>
      )}
      <Doubt note={note} />
      <section className="card">
        <DataTable
          label={t("Pieces and their lots")}
          columns={columnsIn(format)}
          rows={rows}
          keyOf={(_, at) => String(at)}
        />
      </section>
      {opened === "paper" && <NotePaper note={note} onClose={() => open(null)} />}
      {opened === "void" && <VoidDialog note={note} onClose={() => open(null)} />}
    </div>
  );
}
