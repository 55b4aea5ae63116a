import { useState, type ReactNode } from "react";
import { isMitredIn, planeFor } from "../../../model/planes";
import type { Product, QuoteLine } from "../../../workshop/records";
import { sectionOf } from "../../../workshop/stock/section";
import { DepthField } from "../records/SectionFields";
import { May } from "../sharing/May";

/** Asks for the depth that these lines' mitres need, if it is not known. Once it has asked, the answer stays in view. */
export function DepthAsk({ product, lines }: { product: Product; lines: readonly QuoteLine[] }): ReactNode {
  const plane = planeFor(lines);
  const unknown = sectionOf(product).depth[plane] === null;
  const [asked, setAsked] = useState<typeof plane>();
  if (!lines.some((line) => isMitredIn(plane, line))) return null;
  if (unknown && asked !== plane) setAsked(plane);
  if (asked !== plane) return null;
  return (
    <div className={unknown ? "note warn fields" : "note fields"}>
      <May send="overrideSection" readable>
        <DepthField product={product} plane={plane} />
      </May>
    </div>
  );
}
