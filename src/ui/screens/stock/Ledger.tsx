import type { ReactNode } from "react";
import { listLedger, type LedgerRow } from "../../../storage/stock";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { describeStock } from "../../parts/drawing/describe";
import { ask, send, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";
import { useMay } from "../../parts/sharing/sharing";
import { causeOf } from "./causes";
import { reportDisplaced } from "./displaced";

/** Every change of stock, newest first: of one product, or of all. */
export function Ledger({ productId }: { productId?: string }): ReactNode {
  const format = useFormat();
  const { limit, more } = usePaging();
  const rows = useLive(() => ask(listLedger, { productId, limit }), [productId, limit]);
  const may = useMay("reverseEntry");
  if (!rows?.length) return null;
  const columns: Column<LedgerRow>[] = [
    { heading: t("When"), cell: ({ entry }) => <span className="stock-when">{format.moment(entry.at)}</span> },
    ...(rows.some(({ by }) => by) ? [{ heading: t("Who"), cell: ({ by }: LedgerRow) => by }] : []),
    {
      heading: t("Bars"),
      figure: true,
      cell: ({ entry: { change } }) => (change === 0 ? "" : (change > 0 ? "+" : "") + format.number(change)),
    },
    {
      heading: t("Lot"),
      cell: ({ lot, product }) =>
        [!productId && product.name, describeStock(lot, format), lot.number || lot.location]
          .filter(Boolean)
          .join(" · "),
    },
    { heading: t("Reason"), cell: ({ entry }) => causeOf(entry) },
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
