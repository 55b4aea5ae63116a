import { greatest } from "d3-array";
import { useEffect, useRef, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { getWork } from "../../../storage/saw";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import type { Bundle } from "../../../workshop/records";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { Owed } from "../../parts/owed/Owed";
import { PrintMenu } from "../../parts/paper/PrintMenu";
import { ask, send, useLive } from "../../parts/records/database";
import { BundleView } from "./BundleView";
import { sawableFrom } from "../../parts/handover/sawable";
import { WorkAccount } from "./WorkAccount";

/** A glove often taps twice, and the second tap must not finish the bundle that has just come up. */
const DEAF_MS = 700;

/** One work, a bundle at a time: the one that the address names, or else the first that is not sawn. */
export function WorkPage({ workId, bundleId }: { workId: string; bundleId?: string }): ReactNode {
  const [, go] = useLocation();
  const view = useLive(() => ask(getWork, workId), [workId]);
  const bundles = view?.work.bundles ?? [];
  const bundle = bundles.find(({ id }) => id === bundleId) ?? bundles.find(isOpen);
  const shownId = bundle?.id;
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (shownId) top.current?.scrollIntoView({ block: "nearest" });
  }, [shownId]);
  const back = (
    <Link href="/saw" className="button">
      <span aria-hidden>‹</span> All work
    </Link>
  );
  if (view === undefined) return null;
  if (view === null) {
    return (
      <Empty title={t("This work is no longer here")} hint={t("The office may have planned it anew.")}>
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

  async function finish({ id }: Bundle): Promise<void> {
    await send("finishBundle", { workId, bundleId: id });
    show(bundles.slice(at + 1).find(isOpen));
    await new Promise((resolve) => setTimeout(resolve, DEAF_MS));
  }

  async function undo(sawn: Bundle): Promise<void> {
    await send("undoBundle", { workId, bundleId: sawn.id });
    show(sawn);
    await new Promise((resolve) => setTimeout(resolve, DEAF_MS));
  }

  return (
    <>
      <div ref={top} className="row">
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
          <strong>{bundle ? t("Bundle {at} of {count}", { at: at + 1, count: bundles.length }) : t("The end")}</strong>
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
      {bundle ? <BundleView key={bundle.id} view={view} bundle={bundle} /> : <WorkAccount view={view} />}
      <div className="saw-foot row">
        {toUndo && (
          <Action run={() => undo(toUndo)}>
            {t("Undo bundle {bundles}", { bundles: bundles.indexOf(toUndo) + 1 })}
          </Action>
        )}
        {bundles.some(isOpen) && <PrintMenu work={() => [sawableFrom(view)]} />}
        {bundle && isOpen(bundle) ? (
          <Action className="primary saw-finish" run={() => finish(bundle)}>
            {t("Finish bundle {at}", { at: at + 1 })}
          </Action>
        ) : (
          <button type="button" className="saw-finish" onClick={() => (bundle ? show(undefined) : go("/saw"))}>
            {bundle ? t("This one is sawn. Go on") : t("Back to all work")}
          </button>
        )}
      </div>
    </>
  );
}
