import type { ReactNode } from "react";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { describeBarNumbers, describeNumbers, sharesOf, WASTE } from "../../parts/paper/steps";

/** Whose pieces a cut gives, bar by bar. `brief` gives the bars as bare numbers, and no customers where there are several. */
export function Shares({ sheet, step, brief = false }: { sheet: BundleSheet; step: Step; brief?: boolean }): ReactNode {
  const format = useFormat();
  if (step.kind !== "piece") return <p>{WASTE[step.kind]}</p>;
  const shares = sharesOf(sheet, step, format);
  return (
    <div className="saw-shares">
      {shares.map(({ line: { mark, order, customer }, bars, remarks }, at) => (
        <p key={at}>
          {bars.length > 0 && (
            <>
              <span className="badge">{(brief ? describeNumbers : describeBarNumbers)(bars)}</span>{" "}
            </>
          )}
          {mark && (
            <>
              <strong className="saw-whole">{mark}</strong> ·{" "}
            </>
          )}
          <span className="saw-whole">{order}</span>
          {customer && !(brief && shares.length > 1) && (
            <>
              {" "}
              <span className="saw-customer muted">{customer}</span>
            </>
          )}
          {remarks && (
            <>
              {" "}
              <em className="saw-remarks">{remarks}</em>
            </>
          )}
        </p>
      ))}
    </div>
  );
}
