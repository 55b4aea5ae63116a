import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Job } from "../../../model/job";
import { patternKey, unplacedBy, type Pattern } from "../../../model/plan";
import { getDayJob, type DayJob } from "../../../storage/day-plans";
import { t } from "../../../words/t";
import { asPlan, drawable, shapeOf } from "../../../workshop/plans/cutting";
import type { Edited } from "../../../workshop/plans/editing";
import type { DayPart } from "../../../workshop/records";
import { messageOf } from "../../kit/common/notices";
import { compareJob } from "../../parts/job/subject";
import { Action } from "../../kit/controls/Action";
import { PlanExport } from "../../parts/export/PlanExport";
import { HandButton } from "../../parts/hand/HandButton";
import { SteelPriceContext } from "../../parts/plan/cost-unit";
import { MitreNotes } from "../../parts/plan/MitreNotes";
import { PlanSummary } from "../../parts/plan/PlanSummary";
import { PlanView } from "../../parts/plan/PlanView";
import { Shortage } from "../../parts/plan/Shortage";
import { SourceBadge } from "../../parts/plan/SourceBadge";
import { useSteelPrice } from "../../parts/plan/use-steel-price";
import { ask, send, useLive } from "../../parts/records/database";
import { Bound } from "./Bound";
import { stopRun } from "./run";

const ORDERS_NAMED = 6;

/** The orders whose pieces lie on a pattern's bars. */
function ordersOn({ shown: { job }, cuttings }: DayJob, { stock, pieces }: Pattern): string[] {
  const { length, offcut } = job.stock[stock]!;
  const shapes = (of: Job, rows: number[]): string =>
    rows
      .map((row) => shapeOf(of.pieces[row]!))
      .sort()
      .join();
  const orders = cuttings.flatMap((cutting) => {
    const own = asPlan(cutting).job;
    return cutting.bundles
      .filter((bundle) => bundle.length === length && bundle.offcut === offcut)
      .filter(({ bars }) => shapes(own, bars[0]!.pieces) === shapes(job, pieces))
      .flatMap(({ bars }) => bars.flatMap((bar) => bar.pieces.map((line) => cutting.lines[line]!.order)));
  });
  return [...new Set(orders)];
}

/** One product's pooled job, to look at, compare methods on and change. */
export function PartPanel({
  part: { productId, name, plan },
  outdated,
}: {
  part: DayPart;
  outdated: boolean;
}): ReactNode {
  const dayJob = useLive(() => ask(getDayJob, productId).catch(messageOf), [productId]);
  const price = useSteelPrice(productId);
  if (typeof dayJob === "string") return <p className="note bad">{dayJob}</p>;
  if (!dayJob || price === undefined) return null;
  const { job, patterns, pinned, sources, shown, apart } = dayJob;
  // A search that still ran would put its cheaper plan back.
  const take = (edited: Edited | null): Promise<void> =>
    stopRun().then(() => send("setDayPatterns", { productId, edited }));
  const compare = (): void =>
    compareJob({ job, price, back: `/day/${productId}`, adopt: (result) => take({ job, patterns: result.patterns }) });

  function caption(pattern: Pattern): ReactNode {
    const orders = ordersOn(dayJob as DayJob, pattern);
    return (
      <>
        <SourceBadge source={sources[pattern.stock]!} />
        {shown.pinned.some((pin) => patternKey(pin) === patternKey(pattern)) && (
          <span className="badge">{t("pinned")}</span>
        )}
        <span className="muted small">
          {orders.length > ORDERS_NAMED
            ? t("for {count, plural, one {# order} other {# orders}}", { count: orders.length })
            : t("for {orders}", { orders: orders.join(", ") })}
        </span>
      </>
    );
  }

  return (
    <SteelPriceContext value={price}>
      <section className="card stack" aria-label={t("Plan")}>
        <div className="row">
          <h2>{name}</h2>
          <span className="row push">
            {plan && <Action run={() => take(null)}>{t("Cut as quoted")}</Action>}
            <Action run={compare}>{t("Compare methods")}</Action>
            <HandButton job={job} patterns={patterns} pinned={pinned} sources={sources} onApply={take} />
            <PlanExport job={shown.job} patterns={shown.patterns} />
          </span>
        </div>
        {!outdated && <Bound productId={productId} dayJob={dayJob} />}
        {!outdated && <Shortage job={shown.job} plan={{ unplaced: unplacedBy(shown.job, shown.patterns) }} />}
        <MitreNotes job={job} askDepth={<Link href={`/stock/${productId}`}>{t("Enter it under Section.")}</Link>} />
        <PlanSummary job={shown.job} patterns={shown.patterns} />
        <PlanView job={shown.job} patterns={shown.patterns} extra={caption} />
        {apart.map((work) => (
          <div key={work.id} className="stack">
            <p className="note">
              {work.section?.plane
                ? t("{order} is mitred across the flanges, and does not nest with the others. It keeps its own plan.", {
                    order: work.lines[0]!.order,
                  })
                : t("{order} is mitred across the web, and does not nest with the others. It keeps its own plan.", {
                    order: work.lines[0]!.order,
                  })}
            </p>
            <PlanView {...drawable(work)} />
          </div>
        ))}
      </section>
    </SteelPriceContext>
  );
}
