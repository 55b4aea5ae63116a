import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { LIMITS } from "../../model/job";
import type { QuoteView } from "../../storage/quotes";
import { pricePerMm } from "../../workshop/costs";
import type { Product, QuoteLine, QuotePart } from "../../workshop/records";
import { useFormat } from "../common/format";
import { Swatch } from "../drawing/Legend";
import { Grid } from "../grid/Grid";
import type { Draft } from "../grid/sheet";
import { ProductFields } from "../records/ProductFields";
import { LineTable } from "./LineTable";
import { PartPlan } from "./PartPlan";
import { PartStock } from "./PartStock";
import { lineColumns } from "./use-lines";

interface PartCardProps {
  view: QuoteView;
  product: Product;
  part: QuotePart;
  rows: Draft<QuoteLine>[];
  /** It has just been added, and takes the focus. */
  focused: boolean;
  onChange: (rows: Draft<QuoteLine>[], step?: unknown) => void;
  onPasteList: (text: string) => void;
  onRemove: () => void;
}

/** One product of a quote: its lines at the left, and their plan at the right. */
export function PartCard({ view, product, part, focused, onRemove, ...sheet }: PartCardProps): ReactNode {
  const format = useFormat();
  const { quote, price } = view;
  const ref = useRef<HTMLElement>(null);
  const columns = useMemo(() => lineColumns(format), [format]);
  const [unpriced] = useState(pricePerMm(product) === null);
  useEffect(() => {
    // The grid has its rows only once it has been measured.
    if (focused) requestAnimationFrame(() => ref.current?.querySelector("input")?.focus());
  }, [focused]);
  const priced = price.parts.find(({ productId }) => productId === product.id);
  const amounts = new Map(priced?.lines.map(({ id, amount }) => [id, format.money(amount, price.currency)]));
  const isDraft = quote.status === "draft";
  return (
    <section ref={ref} className="card split quote-part" aria-label={product.name}>
      <div className="quote-lines">
        <div className="row">
          <h2>{product.name}</h2>
          {priced?.kg && <span className="muted">{format.mass(priced.kg)}</span>}
          {isDraft && (
            <button type="button" className="quiet push" aria-label={`Remove ${product.name}`} onClick={onRemove}>
              Remove
            </button>
          )}
        </div>
        {isDraft ? (
          <Grid
            {...sheet}
            label={`Lines of ${product.name}`}
            columns={columns}
            maxRows={LIMITS.pieceRows}
            sign={({ length }) => typeof length === "number" && <Swatch length={length} />}
            result={{ heading: "Price", width: "96px", cell: ({ id }) => amounts.get(id as string) }}
          />
        ) : (
          <LineTable part={part} price={price} />
        )}
        {isDraft && (
          <details open={unpriced}>
            <summary>Price, weight and trade lengths</summary>
            <div className="fields">
              <ProductFields product={product} currency={price.currency} />
            </div>
          </details>
        )}
        <PartStock quote={quote} part={part} />
      </div>
      <PartPlan quote={quote} part={part} />
    </section>
  );
}
