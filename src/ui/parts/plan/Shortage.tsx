import type { ReactNode } from "react";
import { isBarred, sawBar } from "../../../model/bar";
import type { Job } from "../../../model/job";
import type { Plan } from "../../../model/plan";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { describePiece } from "../drawing/describe";

const ROWS_NAMED = 12;

function whyMissing(job: Job, piece: number, reason: Plan["reason"]): string {
  if (job.stock.every((bar) => bar.length < job.pieces[piece]!.length)) return "longer than every bar";
  const open = [...job.stock.keys()].filter((stock) => !isBarred(job, stock, piece));
  if (open.every((stock) => job.stock[stock]!.length < job.pieces[piece]!.length))
    return "it is barred from every bar that is long enough";
  if (open.every((stock) => !sawBar(job, stock, [piece])))
    return `no bar is long enough once its ends are trimmed${job.saw.grip ? " and the feed has its grip" : ""}`;
  if (reason === "stock" && open.length < job.stock.length) return "the stock that it is not barred from runs out";
  return reason === "stock" ? "the stock runs out" : "no room was found, though there may be some";
}

/** The pieces that a plan leaves out, each with its cause. */
export function Shortage({ job, plan }: { job: Job; plan: Pick<Plan, "unplaced" | "reason"> }): ReactNode {
  const format = useFormat();
  const { unplaced, reason } = plan;
  if (unplaced.length === 0) return null;
  return (
    <section className="note bad" aria-label={t("Shortage")}>
      <strong>
        {format.count(
          sumBy(unplaced, (row) => row.quantity),
          "piece",
        )}{" "}
        missing from this plan
      </strong>
      <ul>
        {unplaced.slice(0, ROWS_NAMED).map(({ piece, quantity }) => (
          <li key={piece}>
            {format.number(quantity)} × {describePiece(job.pieces[piece]!, format)}: {whyMissing(job, piece, reason)}
          </li>
        ))}
      </ul>
      {unplaced.length > ROWS_NAMED && (
        <details>
          <summary>
            {t("{count, plural, one {# more length} other {# more lengths}}", { count: unplaced.length - ROWS_NAMED })}
          </summary>
          {unplaced
            .slice(ROWS_NAMED)
            .map(({ piece, quantity }) => `${format.number(quantity)} × ${describePiece(job.pieces[piece]!, format)}`)
            .join(" · ")}
        </details>
      )}
    </section>
  );
}
