import "./price.css";
import type { ReactNode } from "react";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { costOf, marginLeft, unitPrice, type PricedLine } from "../../../workshop/quotes/price";
import type { QuoteLine } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { numberCodec } from "../../kit/controls/codecs";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Dialog } from "../../kit/controls/Dialog";
import { Field } from "../../kit/controls/Field";
import { Marked } from "../changes/ChangeTable";
import { send, useSettings } from "../records/database";
import { FreeLines } from "./FreeLines";
import { centsCodec, marginText } from "./price-text";
import { PriceStats } from "./PriceStats";

type Row = PricedLine & { product: string; line: QuoteLine };

function rowsOf({ quote, price }: QuoteView): Row[] {
  const lines = new Map(quote.parts.flatMap((part) => part.lines.map((line) => [line.id, line])));
  return price.parts.flatMap(({ name, lines: priced }) =>
    priced.flatMap((one) => (lines.has(one.id) ? { ...one, product: name, line: lines.get(one.id)! } : [])),
  );
}

function Charges({ view: { quote, price } }: { view: QuoteView }): ReactNode {
  const format = useFormat();
  const settings = useSettings();
  if (!settings) return null;
  const frozen = quote.price && {
    perCut: (price.perCut ?? 0) / 100,
    minimumCharge: (price.minimumCharge ?? 0) / 100,
    taxPercent: price.taxPercent,
  };
  const field = (key: keyof NonNullable<typeof frozen>, label: string, help: string): ReactNode => (
    <Field
      label={label}
      codec={numberCodec(format, key === "taxPercent" ? { most: 100, unit: "%" } : { most: 1e6, unit: price.currency })}
      value={(frozen ?? quote)[key]}
      placeholder={format.number(settings[key] ?? 0, 3)}
      help={help}
      disabled={frozen !== null}
      onCommit={(value) =>
        send("setCharges", {
          id: quote.id,
          ...(value === undefined ? { fields: {}, clear: [key] } : { fields: { [key]: value } }),
        })
      }
    />
  );
  return (
    <div className="fields price-charges">
      {field("perCut", t("Price per cut"), t("Charged instead of saw time. 0 turns it off."))}
      {field("minimumCharge", t("Minimum charge"), t("For the cut lines, after the discount."))}
      {field("taxPercent", t("Tax"), t("Empty fields use the values in Settings."))}
    </div>
  );
}

/** Each line's price with the margin that it leaves, the free lines, and the quote's own charges. */
export function PriceDialog({ view, onClose }: { view: QuoteView; onClose: () => void }): ReactNode {
  const format = useFormat();
  const { quote, price } = view;
  const fixed = quote.price !== null;
  const money = (cents: number): string => format.money(cents, price.currency);
  const codec = centsCodec(format);
  const nameOf = ({ line }: Row): string => [line.mark, format.length(line.length)].filter(Boolean).join(", ");
  const columns: Column<Row>[] = [
    { heading: t("Line"), cell: (row) => <Marked mark={nameOf(row)} product={row.product} /> },
    { heading: t("Quantity"), figure: true, cell: ({ line }) => format.number(line.quantity) },
    {
      heading: t("Unit cost"),
      figure: true,
      cell: ({ cost, line }) => cost !== undefined && money(cost / line.quantity),
    },
    { heading: t("Calculated"), figure: true, cell: (row) => money(row.list ?? unitPrice(row, row.line.quantity)) },
    {
      heading: t("Your unit price"),
      figure: true,
      cell: (row) => (
        <Field
          label={t("Price of {text}", { text: nameOf(row) })}
          codec={codec}
          value={row.list === undefined ? undefined : row.each}
          disabled={fixed}
          onCommit={(each) => send("overrulePrice", { id: quote.id, lineId: row.id, each: each ?? null })}
        />
      ),
    },
    { heading: t("Amount"), figure: true, cell: ({ amount }) => money(amount) },
    {
      heading: price.discount > 0 ? t("Margin after discount") : t("Margin left"),
      figure: true,
      cell({ amount, cost }) {
        if (cost === undefined) return null;
        const left = Math.round(amount * (1 - price.discountPercent / 100)) - cost;
        // A line's share of the cost is right to a cent.
        const isLoss = left < -1;
        return <span className={isLoss ? "fault" : undefined}>{marginText(format, left, cost, price.currency)}</span>;
      },
    },
  ];
  const rows = rowsOf(view);

  function close(): void {
    // Leaving a field stores it.
    (document.activeElement as HTMLElement | null)?.blur();
    onClose();
  }

  function finish(): void {
    const mistyped = document.querySelector<HTMLElement>('dialog [aria-invalid="true"]');
    if (mistyped) mistyped.focus();
    else close();
  }

  return (
    <Dialog title={t("Prices")} wide onClose={close}>
      {rows.length === 0 ? (
        <p className="muted">{t("The lines show here once they are planned.")}</p>
      ) : (
        <div className="price-lines">
          <DataTable label={t("Prices of the lines")} columns={columns} rows={rows} keyOf={({ id }) => id} />
        </div>
      )}
      <FreeLines quote={quote} price={price} />
      <Charges view={view} />
      <div className="row price-sums">
        <PriceStats price={price} />
        <span className={marginLeft(price) < 0 ? "badge bad" : "badge good"}>
          {t("Margin left: {margin}", {
            margin: marginText(format, marginLeft(price), costOf(price.parts), price.currency),
          })}
        </span>
        <button type="button" className="primary push" onClick={finish}>
          {t("Done@@close")}
        </button>
      </div>
    </Dialog>
  );
}
