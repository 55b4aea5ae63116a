import type { ReactNode } from "react";
import { listOrdersToPlan } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { ask, useLive } from "../../parts/records/database";
import { poolOrders } from "./run";

/** What the rest of the office has done since these orders were pooled. */
export function PlanNews({ orderIds, outdated }: { orderIds: string[]; outdated: boolean }): ReactNode {
  const format = useFormat();
  const others = useLive(() => ask(listOrdersToPlan))?.filter(({ id }) => !orderIds.includes(id)) ?? [];
  return (
    <>
      {outdated && (
        <p className="note warn row">
          {t("Orders or stock have changed, so this plan and its figures are out of date.")}
          <Action className="push" run={() => poolOrders(orderIds)}>
            {t("Update the plan")}
          </Action>
        </p>
      )}
      {others[0] && (
        <p className="note">
          {t("Not in this plan: {count, plural, one {# accepted order} other {# accepted orders}}, first due {due}.", {
            count: others.length,
            due: format.day(others[0].due),
          })}
        </p>
      )}
    </>
  );
}
