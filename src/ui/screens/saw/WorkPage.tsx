import { greatest } from "d3-array";
import { useEffect, useRef, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { getWork } from "../../../storage/saw";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import type { Bundle } from "../../../workshop/records";
import { bundleSheet } from "../../../workshop/saw/saw-sheet";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { Owed } from "../../parts/owed/Owed";
import { tick, useTicks } from "../../parts/owed/ticks";
import { PrintMenu } from "../../parts/paper/PrintMenu";
import { ask, send, useLive } from "../../parts/records/database";
import { BundleView } from "./BundleView";
import { sawableFrom } from "../../parts/handover/sawable";
import { deafAWhile, TickButtons } from "./TickButtons";
import { WorkAccount } from "./WorkAccount";

/** One work, a bundle at a time: the one that the address names, or else the one in hand, or the first to saw. */
export function WorkPage({ workId, bundleId }: { workId: string; bundleId?: string }): ReactNode {
  const [, go] = useLocation();
  const view = useLive(() => ask(getWork, workId), [workId]);
  const bundles = view?.work.bundles ?? [];
  // A bundle keeps its ticks when a new saw setting moves it to another work.
  const ticked = useTicks((state) => state.ticked);
  const doneOn = ({ id }: Bundle): number => ticked.find((one) => one.bundleId === id)?.done ?? 0;
  const open = bundles.filter(isOpen);
  const bundle = bundles.find(({ id }) => id === bundleId) ?? open.find(doneOn) ?? open[0];
  const shownId = bundle?.id;
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (shownId) top.current?.scrollIntoView({ block: "nearest" });
  }, [shownId]);
  const back = (
    <Link href="/saw" className="button">
      <span aria-hidden>‹</span> {t("All work")}
    </Link>
  );
  if (view === undefined) return null;
  if (view === null) {
    return (
      <Empty title={t("This work is no longer here")} hint={t("The office may have replanned or cancelled it.")}>
        {back}
      </Empty>
    );
  }
  const at = bundle ? bundles.indexOf(bundle) : bundles.length;
  const show = (to: Bundle | undefined): void => go(`/saw/${workId}${to ? `/${to.id}` : ""}`, { replace: true });
  const lastSawn = greatest(
    bundles.filter((one) => !isOpen(one)),
    (one) => one.sawnAt,
  );
  const toUndo = bundle && !isOpen(bundle) ? bundle : lastSawn;

  const sheet = bundle && bundleSheet(view.lots, view.work, bundle);
  const count = sheet?.steps.length ?? 0;
  const done = bundle && isOpen(bundle) ? Math.min(doneOn(bundle), count) : count;

  async function finish(sawn: Bundle): Promise<void> {
    const of = { workId, bundleId: sawn.id };
    await send("finishBundle", of);
    tick(of, doneOn(sawn), true);
    show(bundles.slice(at + 1).find(isOpen));
    await deafAWhile();
  }

  async function undo(sawn: Bundle): Promise<void> {
    const of = { workId, bundleId: sawn.id };
    await send("undoBundle", of);
    tick(of, doneOn(sawn));
    show(sawn);
    await deafAWhile();
  }

  return (
    <>
      <div ref={top} className="row saw-head">
        {back}
        <h1>{view.product.name}</h1>
        <div className="row push saw-pager">
          <button
            type="button"
            aria-label={t("Previous bundle")}
            disabled={at === 0}
            onClick={() => show(bundles[at - 1])}
          >
            ‹
          </button>
          <strong>
            {bundle ? t("Bundle {number} of {count}", { number: at + 1, count: bundles.length }) : t("Summary")}
          </strong>
          <button
            type="button"
            aria-label={t("Next bundle")}
            disabled={at >= bundles.length - 1}
            onClick={() => show(bundles[at + 1])}
          >
            ›
          </button>
        </div>
      </div>
      <Owed view={view} />
      {sheet ? <BundleView key={bundle.id} view={view} sheet={sheet} done={done} /> : <WorkAccount view={view} />}
      <div className="saw-foot row">
        {toUndo && (
          <Action run={() => undo(toUndo)}>{t("Undo bundle {number}", { number: bundles.indexOf(toUndo) + 1 })}</Action>
        )}
        {bundle && <PrintMenu work={() => [sawableFrom(view)]} bundle={bundle} />}
        {bundle && isOpen(bundle) && <TickButtons of={{ workId, bundleId: bundle.id }} done={done} count={count} />}
        {bundle && isOpen(bundle) ? (
          <Action className={done === count ? "primary saw-main" : "saw-main"} run={() => finish(bundle)}>
            {t("Finish bundle {number}", { number: at + 1 })}
          </Action>
        ) : (
          <button type="button" className="primary saw-main" onClick={() => (bundle ? show(undefined) : go("/saw"))}>
            {bundle ? t("Go on") : t("Back to all work")}
          </button>
        )}
      </div>
    </>
  );
}
