import "./changes.css";
import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { QuoteLine } from "../../../workshop/records";
import type { LineChange } from "../../../workshop/quotes/versions";
import { useFormat, type Format } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { LineEnds } from "../quote/LineEnds";

const KINDS = {
  new: [t("New@@line"), "good"],
  changed: [t("Changed@@line"), "warn"],
  gone: [t("Removed@@line"), "bad"],
  repriced: [t("Price only"), ""],
  same: [t("Unchanged@@line"), ""],
} as const;

export const Kind = ({ kind }: { kind: keyof typeof KINDS }): ReactNode => (
  <span className={`badge ${KINDS[kind][1]}`}>{KINDS[kind][0]}</span>
);

/** With its sign. */
export const moneyChange = (cents: number, currency: string, format: Format): string =>
  `${cents < 0 ? "−" : "+"}${format.money(Math.abs(cents), currency)}`;

/** One side of a change. Its mark, note and product are shown only where the other side's differ. */
export function Side({ line, other, product }: { line?: QuoteLine; other?: QuoteLine; product?: string }): ReactNode {
  const format = useFormat();
  if (!line) return <span className="muted">–</span>;
  const words = [
    product,
    other && other.mark !== line.mark && line.mark,
    line.tight && t("tight tolerance"),
    other && other.note !== line.note && line.note,
    line.insteadOf && t("in place of {product}", { product: line.insteadOf.name }),
    line.surplus && t("{count, number} sawn before the change, and charged", { count: line.surplus }),
  ].filter(Boolean);
  return (
    <>
      <span className="change-size">
        {format.number(line.quantity)} × {format.length(line.length)}
      </span>
      {words.length > 0 && <div className="muted small">{words.join(" · ")}</div>}
      <LineEnds line={line} />
    </>
  );
}

interface MarkedProps {
  mark: string;
  product: string;
  children?: ReactNode;
}

export const Marked = ({ mark, product, children }: MarkedProps): ReactNode => (
  <div className="marked">
    {children}
    {mark}
    <div className="muted small">{product}</div>
  </div>
);

interface ChangeTableProps {
  changes: LineChange[];
  nameOf: (productId: string) => string;
  currency: string;
  /** Shown under what a line is now. */
  under?: (change: LineChange) => ReactNode;
}

/** The lines that differ between two versions of a quote or an order. */
export function ChangeTable({ changes, nameOf, currency, under }: ChangeTableProps): ReactNode {
  const format = useFormat();
  const columns: Column<LineChange>[] = [
    {
      heading: t("Mark"),
      cell: ({ kind, before, after = before! }) => (
        <Marked mark={after.line.mark} product={nameOf(after.productId)}>
          <Kind kind={kind} />
        </Marked>
      ),
    },
    { heading: t("Before@@change"), cell: ({ before, after }) => <Side line={before?.line} other={after?.line} /> },
    {
      heading: t("After@@change"),
      cell: (change) => (
        <>
          <Side line={change.after?.line} other={change.before?.line} />
          {under?.(change)}
        </>
      ),
    },
    {
      heading: t("Price"),
      figure: true,
      cell: ({ before, after }) =>
        after && after.amount === undefined
          ? "…"
          : moneyChange((after?.amount ?? 0) - (before?.amount ?? 0), currency, format),
    },
  ];
  return (
    <DataTable
      label={t("Changed lines")}
      columns={columns}
      rows={changes}
      keyOf={({ before, after }) => `${before?.line.id} ${after?.line.id}`}
    />
  );
}
