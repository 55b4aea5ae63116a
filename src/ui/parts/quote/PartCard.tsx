import { useState, type ReactNode } from "react";
import { isSquare } from "../../../model/planes";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { QuotePart } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { StandsIn } from "../changes/StandIns";
import { send } from "../records/database";
import { ProductFields } from "../records/ProductFields";
import { describeSection, SectionFields } from "../records/SectionFields";
import { May } from "../sharing/May";
import { DepthAsk } from "./DepthAsk";
import { LineGrid, type LineGridProps } from "./LineGrid";
import { LineTable } from "./LineTable";
import { PartPlan } from "./PartPlan";
import { PartStock } from "./PartStock";

interface PartCardProps extends Omit<LineGridProps, "result"> {
  view: QuoteView;
  part: QuotePart;
}

/** One product of a quote: its lines at the left, and their plan at the right. */
export function PartCard({ view, part, ...grid }: PartCardProps): ReactNode {
  const format = useFormat();
  const { quote, price } = view;
  const { product } = grid;
  const [unpriced] = useState(pricePerMm(product) === null);
  const priced = price.parts.find(({ productId }) => productId === product.id);
  const amounts = new Map(priced?.lines.map(({ id, amount }) => [id, format.money(amount, price.currency)]));
  const isDraft = quote.status === "draft";
  const weight = priced?.kg ? <span className="muted">{format.mass(priced.kg)}</span> : null;
  const under = (withAngles: boolean): ReactNode => (
    <>
      <StandsIn
        lines={part.lines}
        onWithdraw={() => send("withdrawStandIn", { id: quote.id, standInId: product.id })}
      />
      <DepthAsk product={product} lines={part.lines} />
      {isDraft && (
        <details open={unpriced}>
          <summary>{t("Price, weight and trade lengths")}</summary>
          <div className="fields">
            <May send="updateProduct" readable>
              <ProductFields product={product} currency={price.currency} />
            </May>
          </div>
        </details>
      )}
      {withAngles && (
        <details>
          <summary>{t("Section: {section}", { section: describeSection(product, format) })}</summary>
          <May send="overrideSection" readable>
            <SectionFields product={product} />
          </May>
        </details>
      )}
      <PartStock quote={quote} part={part} />
    </>
  );
  return (
    <section className="card split quote-part" aria-label={product.name}>
      {isDraft ? (
        <LineGrid
          {...grid}
          detail={weight}
          result={{ heading: t("Price"), width: "96px", cell: ({ id }) => amounts.get(id as string) }}
        >
          {under}
        </LineGrid>
      ) : (
        <div className="quote-lines">
          <div className="row">
            <h2>{product.name}</h2>
            {weight}
          </div>
          <LineTable part={part} price={price} />
          {under(!part.lines.every(isSquare))}
        </div>
      )}
      <PartPlan quote={quote} part={part} />
    </section>
  );
}
