import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { planeOf } from "../../../model/planes";
import type { QuoteView } from "../../../storage/quotes";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Product, QuotePart } from "../../../workshop/records";
import { sectionOf } from "../../../workshop/stock/section";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { Swatch } from "../drawing/Legend";
import { angleColumns, hasAngleCells } from "../columns/angle-columns";
import { Grid } from "../../kit/grid/Grid";
import type { Draft } from "../../kit/grid/sheet";
import { ProductFields } from "../records/ProductFields";
import { describeSection, SectionFields } from "../records/SectionFields";
import { DepthAsk } from "./DepthAsk";
import { LineTable } from "./LineTable";
import { PartPlan } from "./PartPlan";
import { PartStock } from "./PartStock";
import { lineColumns, type LineRow } from "./use-lines";

interface PartCardProps {
  view: QuoteView;
  product: Product;
  part: QuotePart;
  rows: Draft<LineRow>[];
  /** It has just been added, and takes the focus. */
  focused: boolean;
  onChange: (rows: Draft<LineRow>[], step?: unknown) => void;
  onPasteList: (text: string) => void;
  onRemove: () => void;
}

/** One product of a quote: its lines at the left, and their plan at the right. */
export function PartCard({ view, product, part, focused, onRemove, ...sheet }: PartCardProps): ReactNode {
  const format = useFormat();
  const { quote, price } = view;
  const ref = useRef<HTMLElement>(null);
  const hasAngles = sheet.rows.some(hasAngleCells);
  const [wantsAngles, setWantsAngles] = useState(hasAngles);
  // Emptying the last angle must not take the columns from under the cursor.
  if (hasAngles && !wantsAngles) setWantsAngles(true);
  const { web, flange } = sectionOf(product).depth;
  const columns = useMemo(() => {
    const angles = angleColumns(format, (plane) => ({ web, flange })[planeOf({ plane })] ?? 0);
    return lineColumns(format, wantsAngles ? angles : []);
  }, [format, wantsAngles, web, flange]);
  const [unpriced] = useState(pricePerMm(product) === null);
  useEffect(() => {
    // The grid has its rows only once it has been measured.
    if (focused) requestAnimationFrame(() => ref.current?.querySelector<HTMLElement>("[role=grid] input")?.focus());
  }, [focused]);
  const priced = price.parts.find(({ productId }) => productId === product.id);
  const amounts = new Map(priced?.lines.map(({ id, amount }) => [id, format.money(amount, price.currency)]));
  const isDraft = quote.status === "draft";
  return (
    <section
      ref={ref}
      className={`card split quote-part${isDraft && wantsAngles ? " with-angles" : ""}`}
      aria-label={product.name}
    >
      <div className="quote-lines">
        <div className="row">
          <h2>{product.name}</h2>
          {priced?.kg && <span className="muted">{format.mass(priced.kg)}</span>}
          {isDraft && (
            <span className="row push">
              {!hasAngles && <Check label="Mitres" checked={wantsAngles} onChange={setWantsAngles} />}
              <button type="button" className="quiet" aria-label={`Remove ${product.name}`} onClick={onRemove}>
                Remove
              </button>
            </span>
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
        <DepthAsk product={product} lines={part.lines} />
        {isDraft && (
          <details open={unpriced}>
            <summary>Price, weight and trade lengths</summary>
            <div className="fields">
              <ProductFields product={product} currency={price.currency} />
            </div>
          </details>
        )}
        {wantsAngles && (
          <details>
            <summary>Section: {describeSection(product, format)}</summary>
            <SectionFields product={product} />
          </details>
        )}
        <PartStock quote={quote} part={part} />
      </div>
      <PartPlan quote={quote} part={part} />
    </section>
  );
}
