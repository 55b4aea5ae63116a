import type { ReactNode } from "react";
import { patternKey, unplacedBy, type Pattern } from "../../model/plan";
import { getDayJob, setDayPatterns, type DayJob } from "../../storage/day-plans";
import type { Edited } from "../../storage/quotes";
import { shapeOf } from "../../workshop/cutting";
import { holdingLateBars, lateRows } from "../../workshop/late-bars";
import type { DayPart } from "../../workshop/records";
import { useFormat } from "../common/format";
import { messageOf } from "../common/notices";
import { compareJob } from "../compare/subject";
import { Action } from "../controls/Action";
import { PlanExport } from "../export/PlanExport";
import { HandButton } from "../hand/HandButton";
import { PlanSummary } from "../plan/PlanSummary";
import { PlanView } from "../plan/PlanView";
import { Shortage } from "../plan/Shortage";
import { SourceBadge } from "../plan/SourceBadge";
import { db, useLive } from "../records/database";
import { stopRun } from "./run";

const ORDERS_NAMED = 6;

/** The orders whose pieces lie on a pattern's bars. */
function ordersOn({ job, cuttings }: DayJob, { stock, pieces }: Pattern): string[] {
  const { length, offcut } = job.stock[stock]!;
  const shapes = pieces
    .map((piece) => shapeOf(job.pieces[piece]!))
    .sort()
    .join();
  const orders = cuttings.flatMap(({ lines, bundles }) =>
    bundles
      .filter((bundle) => bundle.length === length && bundle.offcut === offcut)
      .filter(
        ({ bars }) =>
          bars[0]!.pieces
            .map((line) => shapeOf(lines[line]!))
            .sort()
            .join() === shapes,
      )
      .flatMap(({ bars }) => bars.flatMap((bar) => bar.pieces.map((line) => lines[line]!.order))),
  );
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
  const format = useFormat();
  const dayJob = useLive(() => getDayJob(db, productId).catch(messageOf), [productId]);
  if (typeof dayJob === "string") return <p className="note bad">{dayJob}</p>;
  if (!dayJob) return null;
  const { job, patterns, pinned, sources } = dayJob;
  // A search that still ran would put its cheaper plan back.
  const take = (edited: Edited | null): Promise<void> => stopRun().then(() => setDayPatterns(db, productId, edited));
  const late = lateRows(dayJob);

  function compare(): void {
    const rest = holdingLateBars(job, late, { patterns, pinned: [] });
    if (rest.job.pieces.length === 0) throw new Error("Every piece lies on a bar that is still to come.");
    compareJob({
      job: rest.job,
      about: late.includes(true) ? "Bars that come too late for some orders stay as they are planned." : undefined,
      back: `/day/${productId}`,
      adopt: (result) => take({ job, patterns: rest.complete(result.patterns) }),
    });
  }

  function caption(pattern: Pattern): ReactNode {
    const orders = ordersOn(dayJob as DayJob, pattern);
    return (
      <>
        <SourceBadge source={sources[pattern.stock]!} />
        {pinned.some((pin) => patternKey(pin) === patternKey(pattern)) && <span className="badge">pinned</span>}
        <span className="muted small">
          for {orders.length > ORDERS_NAMED ? format.count(orders.length, "order") : orders.join(", ")}
        </span>
      </>
    );
  }

  return (
    <section className="card stack" aria-label="Plan">
      <div className="row">
        <h2>{name}</h2>
        <span className="row push">
          {plan && <Action run={() => take(null)}>Keep the quotes' plans</Action>}
          <Action run={compare}>Compare methods</Action>
          <HandButton job={job} patterns={patterns} pinned={pinned} sources={sources} late={late} onApply={take} />
          <PlanExport job={job} patterns={patterns} />
        </span>
      </div>
      {!outdated && <Shortage job={job} plan={{ unplaced: unplacedBy(job, patterns) }} />}
      <PlanSummary job={job} patterns={patterns} />
      <PlanView job={job} patterns={patterns} extra={caption} />
    </section>
  );
}
