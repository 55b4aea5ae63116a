import type { ReactNode } from "react";
import { Link } from "wouter";
import { listFinishedWork, listSawWork, type WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { isOpen } from "../../../workshop/plans/cutting";
import { useFormat } from "../../kit/common/format";
import { Empty } from "../../kit/controls/Empty";
import { Conflicts } from "../../parts/handover/Conflicts";
import { Handover } from "../../parts/handover/Handover";
import { useTicks } from "../../parts/owed/ticks";
import { PrintMenu } from "../../parts/paper/PrintMenu";
import { sawableFrom } from "../../parts/handover/sawable";
import { ask, useLive } from "../../parts/records/database";
import { isShared } from "../../parts/sharing/sharing";

const FINISHED_SHOWN = 12;

function WorkLink({ view: { work, product, owed } }: { view: WorkView }): ReactNode {
  const format = useFormat();
  const [all, open] = [work.bundles.length, work.bundles.filter(isOpen).length];
  const begun = useTicks(({ ticked }) =>
    work.bundles.some((bundle) => isOpen(bundle) && ticked.some(({ bundleId }) => bundleId === bundle.id)),
  );
  const lines = work.lines.filter(({ quantity }) => quantity > 0);
  const orders = [...new Set(lines.map(({ order }) => order))];
  const [due] = lines.map((line) => line.due).sort();
  return (
    <Link href={`/saw/${work.id}`} className="saw-work card">
      <strong>{product.name}</strong>
      <span>
        {all > 0 &&
          t("{sawn} of {count, plural, one {# bundle} other {# bundles}} sawn", { sawn: all - open, count: all })}{" "}
        {begun && <span className="badge">{t("in progress")}</span>}{" "}
        {owed.length > 0 && <span className="badge warn">{t("to replan")}</span>}
      </span>
      <span className="muted small">
        {orders.length === 1
          ? orders[0]
          : t("{count, plural, one {# order} other {# orders}}", { count: orders.length })}
        {due && (
          <>
            {" "}
            · <span className="saw-whole">{t("first due {day}", { day: format.day(due) })}</span>
          </>
        )}
      </span>
      <progress aria-hidden max={all} value={all - open} />
    </Link>
  );
}

/** The released work by product, and the files to and from the office. */
export function WorkList(): ReactNode {
  const work = useLive(() => ask(listSawWork));
  const finished = useLive(() => ask(listFinishedWork, { limit: FINISHED_SHOWN })) ?? [];
  if (!work) return null;
  const links = (views: WorkView[]): ReactNode => (
    <div className="saw-works">
      {views.map((view) => (
        <WorkLink key={view.work.id} view={view} />
      ))}
    </div>
  );
  return (
    <>
      <div className="row">
        <h1>{t("At the saw")}</h1>
        <span className="push">{work.length > 0 && <PrintMenu work={() => work.map(sawableFrom)} />}</span>
      </div>
      <Handover hasWork={work.length > 0} />
      <Conflicts />
      {work.length > 0 ? (
        links(work)
      ) : (
        <Empty
          title={t("Nothing to saw")}
          hint={
            isShared()
              ? t("Work shows here as soon as a day plan is released.")
              : t("Work comes from a released day plan. On a tablet, open the file that the office has sent.")
          }
        />
      )}
      {finished.length > 0 && (
        <details>
          <summary>{t("Recently finished")}</summary>
          {links(finished)}
        </details>
      )}
    </>
  );
}
