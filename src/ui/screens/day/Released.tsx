import type { ReactNode } from "react";
import { listDayPlans } from "../../../storage/day-plans";
import { listSawWork } from "../../../storage/saw";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Handover } from "../../parts/handover/Handover";
import { PrintMenu } from "../../parts/paper/PrintMenu";
import { sawableFrom } from "../../parts/handover/sawable";
import { ask, useLive, useSettings } from "../../parts/records/database";
import { Saving } from "./Saving";

/** The plan that was released last, and the ways to get the open work to the saw. */
export function Released(): ReactNode {
  const format = useFormat();
  const currency = useSettings()?.currency;
  const last = useLive(() => ask(listDayPlans, { limit: 1 }))?.[0];
  const work = useLive(() => ask(listSawWork));
  if (!last?.releasedAt || !currency || !work) return null;
  return (
    <section className="card stack" aria-label={t("Released")}>
      <h2>
        {t("Released {when}: {count, plural, one {# order} other {# orders}}", {
          when: format.moment(last.releasedAt),
          count: last.orderIds.length,
        })}
      </h2>
      <Saving parts={last.parts} currency={currency} />
      <div className="row">
        {work.length > 0 && <PrintMenu work={() => work.map(sawableFrom)} />}
        <Handover hasWork={work.length > 0} inOffice />
      </div>
    </section>
  );
}
