import type { ReactNode } from "react";
import { listLedger, type LedgerRow } from "../../../storage/stock";
import { t } from "../../../words/t";
import { isPurchaseNumber } from "../../../workshop/buying/records";
import type { Entry } from "../../../workshop/records";
import { noteShown } from "../../../workshop/stock/notes";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { describeStock } from "../../parts/drawing/describe";
import { ask, send, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";
import { useMay } from "../../parts/sharing/sharing";
import { reportDisplaced } from "./displaced";

const CAUSES: Record<Entry["cause"], string> = {
  added: t("Added"),
  counted: t("Counted"),
  import: t("Imported"),
  purchase: t("To buy for an order"),
  spare: t("Spare bar for an order"),
  saw: t("At the saw"),
  missing: t("Missing at the saw"),
  found: t("Found at the saw"),
  handover: t("From the office"),
  reversal: t("Reversal"),
};

function causeOf({ cause, change, note, ref, edit }: Entry): string {
  if (ref !== "" && isPurchaseNumber(note)) {
    return cause === "purchase"
      ? t("Purchase order {note}", { note })
      : change === 0
        ? t("Received: {note}", { note })
        : t("Delivery of {note}", { note });
  }
  const isReceipt = cause === "counted" && Boolean(edit?.before.arrives) && edit?.after.arrives === null;
  if (isReceipt && change === 0) return note === "delivery" ? t("Received") : t("Received: {note}", { note });
  const isDetail = cause === "counted" && change === 0 && !edit?.after.counted;
  return (isDetail ? t("Changed") : CAUSES[cause]) + (note && `: ${noteShown(note)}`);
}

/** Every change of stock, newest first: of one product, or of all. */
export function Ledger({ productId }: { productId?: string }): ReactNode {
  const format = useFormat();
  const { limit, more } = usePaging();
  const rows = useLive(() => ask(listLedger, { productId, limit }), [productId, limit]);
  const may = useMay("reverseEntry");
  if (!rows?.length) return null;
  const columns: Column<LedgerRow>[] = [
    { heading: t("When"), cell: ({ entry }) => format.moment(entry.at) },
    ...(rows.some(({ by }) => by) ? [{ heading: t("Who"), cell: ({ by }: LedgerRow) => by }] : []),
    {
      heading: t("Bars"),
      figure: true,
      cell: ({ entry: { change } }) => (change === 0 ? "" : (change > 0 ? "+" : "") + format.number(change)),
    },
    {
      heading: t("Of"),
      cell: ({ lot, product }) =>
        [!productId && product.name, describeStock(lot, format), lot.number || lot.location]
          .filter(Boolean)
          .join(" · "),
    },
    { heading: t("Cause"), cell: ({ entry }) => causeOf(entry) },
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: ({ entry, reversible }) =>
        reversible &&
        may && (
          <Action
            className="quiet"
            run={async () => reportDisplaced(await send("reverseEntry", { entryId: entry.id }))}
          >
            {t("Reverse")}
          </Action>
        ),
    },
  ];
  return (
    <section className="card stack">
      <h2>{t("Ledger")}</h2>
      <DataTable label={t("Ledger")} columns={columns} rows={rows} keyOf={({ entry }) => entry.id} all />
      {more(rows)}
    </section>
  );
}
