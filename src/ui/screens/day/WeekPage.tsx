import { useEffect, useMemo, type ReactNode } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-hash-location";
import { t } from "../../../words/t";
import { firstDayOf, loadWeek, WEEK_SECONDS } from "../../../workshop/day/week";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { useToday } from "../../parts/delivery/use-today";
import { useLive, workshop } from "../../parts/records/database";
import { SawHours } from "./SawHours";
import { Searching } from "./Searching";
import { adoptWeek, startWeek, stopWeek, useWeek } from "./week-run";
import { WeekOrders, WeekResult } from "./WeekResult";

/** Which later orders to cut with today's. It is planned again whenever the books change. */
export function WeekPage(): ReactNode {
  const format = useFormat();
  const today = useToday();
  const live = useLive(() => workshop.read((store) => loadWeek(store, today)), [today]);
  const text = useMemo(() => JSON.stringify(live), [live]);
  const { week, of, plan, life, began } = useWeek();
  useEffect(() => {
    if (live && text !== useWeek.getState().of) startWeek(live);
  }, [live, text]);
  if (!live) return null;
  const shown = week && plan && of === text ? { week, plan } : null;
  const chosen = shown ? firstDayOf(shown.week, shown.plan).orderIds.length : 0;
  const isEmpty = live.orders.length + live.stuck.length === 0;

  async function adopt(): Promise<void> {
    await adoptWeek(shown!.week, shown!.plan);
    navigate("/day");
  }

  return (
    <div className="page">
      <div className="row">
        <Link href="/day">{t("Day plan")}</Link>
        <h1>{t("The week")}</h1>
        {life && <Searching label={t("Planning the week")} began={began} seconds={WEEK_SECONDS} />}
        {!isEmpty && (
          <div className="row push">
            <button type="button" onClick={() => (life ? stopWeek() : startWeek(live))}>
              {life ? t("Stop") : t("Search again")}
            </button>
            <Action className="primary" disabled={chosen === 0} run={adopt}>
              {live.dates[0] === today
                ? t("Pool today's {chosen, plural, one {# order} other {# orders}}", { chosen })
                : t("Pool {chosen, plural, one {# order} other {# orders}} for {day}", {
                    chosen,
                    day: format.day(live.dates[0]!),
                  })}
            </Action>
          </div>
        )}
      </div>
      {isEmpty ? (
        <div className="card">
          <Empty
            title={t("No order is due within a week")}
            hint={t("Accept quotes, and this shows which later orders are worth cutting with today's.")}
          />
        </div>
      ) : shown ? (
        <WeekResult {...shown} />
      ) : (
        <output className="card muted">
          {life || of !== text ? t("Costing each order on its due date…") : t("Stopped before the first result.")}
        </output>
      )}
      <SawHours settings={live.settings} />
      {shown && !isEmpty && <WeekOrders {...shown} />}
    </div>
  );
}
