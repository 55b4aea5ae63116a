import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { CONVENTION, describeLie, describeView, StopSideChoice, useStopSide } from "../../parts/paper/mitre-steps";

/** How bars with mitres lie on the saw. */
export function Lie({ sheet }: { sheet: BundleSheet }): ReactNode {
  const [format, side] = [useFormat(), useStopSide()];
  return (
    <section className="saw-small" aria-label={t("Laying the bars")}>
      <p className="note warn">{describeLie(sheet, side, format).join(" ")}</p>
      <details open={!side}>
        <summary>{describeView(side)}</summary>
        <StopSideChoice />
        <p>{CONVENTION}</p>
      </details>
    </section>
  );
}
