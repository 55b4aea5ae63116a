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
  if (job.stock.every((bar) => bar.length < job.pieces[piece]!.length)) return t("longer than every bar");
  const open = [...job.stock.keys()].filter((stock) => !isBarred(job, stock, piece));
  if (open.every((stock) => job.stock[stock]!.length < job.pieces[piece]!.length))
    return t("no bar that it may be cut from is long enough");
  if (open.every((stock) => !sawBar(job, stock, [piece])))
    return job.saw.grip
      ? t("no bar is long enough after end trim and grip")
      : t("no bar is long enough after end trim");
  if (reason === "stock" && open.length < job.stock.length) return t("the stock that it may be cut from runs out");
  return reason === "stock" ? t("the stock runs out") : t("no room was found, though there may be some");
}

/** The pieces that a plan leaves out, each with its cause. */
export function Shortage({ job, plan }: { job: Job; plan: Pick<Plan, "unplaced" | "reason"> }): ReactNode {
  const format = useFormat();
  const { unplaced, reason } = plan;
  if (unplaced.length === 0) return null;
  return (
    <section className="note bad" aria-label={t("Shortage")}>
      <strong>
        {t("{count, plural, one {# piece} other {# pieces}} missing from this plan", {
          count: sumBy(unplaced, (row) => row.quantity),
        })}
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
