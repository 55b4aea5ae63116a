import { useState, type ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { planTable } from "../../../files/write/tables";
import { planOf } from "../../../model/plan";
import { sayRemark } from "../../../model/say-remark";
import { getDayJob, isDayPlanOutdated } from "../../../storage/day-plans";
import { t } from "../../../words/t";
import { drawable } from "../../../workshop/plans/cutting";
import type { DayPlan } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { clearNotice } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import { ask, send, useLive, useSettings } from "../../parts/records/database";
import { sendWithUndo } from "../../parts/records/undo";
import { PartPanel } from "./PartPanel";
import { PartTable } from "./PartTable";
import { PlanNews } from "./PlanNews";
import { LONG_SECONDS, startRun, stopRun, useRun } from "./run";
import { Saving } from "./Saving";

type Drawn = ReturnType<typeof drawable>;

const named = ({ job, patterns }: Drawn, name: string): Drawn => ({ job: { ...job, name }, patterns });

interface OpenPlanProps {
  plan: DayPlan;
  /** The product to show; by default the dearest. */
  productId?: string;
  onChoose: () => void;
}

/** The day plan that is being worked on. */
export function OpenPlan({ plan: { orderIds, parts }, productId, onChoose }: OpenPlanProps): ReactNode {
  const format = useFormat();
  const currency = useSettings()?.currency;
  const running = useRun((run) => run.life !== null);
  const warning = useRun((run) => run.warning);
  // The check reads every product's books, and a search would set it off with each plan that it stores.
  const outdated = useLive(async () => !running && (await ask(isDayPlanOutdated)), [running]) ?? false;
  const [short, setShort] = useState<string | null>(null);
  if (!currency) return null;
  const shown = parts.find((part) => part.productId === productId) ?? parts[0];
  const unfinished = parts.some((part) => !part.finished);
  const namesOf = (ids: string[]): string =>
    parts.flatMap((part) => (ids.includes(part.productId) ? part.name : [])).join(", ");

  async function release(allowUnplaced: boolean): Promise<void> {
    await stopRun();
    clearNotice();
    const result = await sendWithUndo("releaseDayPlan", { allowUnplaced }, ({ ok }) =>
      ok ? t("The plan has gone to the saw.") : null,
    );
    if (result.ok) return navigate("/day");
    if (result.reason === "unplaced") return setShort(namesOf(result.productIds));
    await startRun();
    throw new Error(
      t(
        "Not released: the orders, stock or saw settings of {products} have changed. Check the new plan, then release it.",
        { products: namesOf(result.productIds) },
      ),
    );
  }

  const exports = tableItems(t("All plans"), t("Day plan"), format, async () => {
    const jobs = await Promise.all(parts.map((part) => ask(getDayJob, part.productId)));
    return [
      planTable(
        jobs
          .flatMap(({ shown: pooled, apart }) => [
            pooled,
            ...apart.map((work) => named(drawable(work), pooled.job.name)),
          ])
          .map(({ job, patterns }) => ({ job, plan: planOf(job, "", patterns) })),
        format.unit,
      ),
    ];
  });
  const search = (): Promise<unknown> => {
    if (running) return stopRun();
    return startRun(unfinished ? {} : { productIds: parts.map((part) => part.productId), seconds: LONG_SECONDS });
  };

  return (
    <div className="page">
      <div className="row">
        <h1>{t("Day plan")}</h1>
        <span className="muted">
          {t(
            "{count, plural, one {# order} other {# orders}} of {products, plural, one {# product} other {# products}}",
            { count: orderIds.length, products: parts.length },
          )}
        </span>
        <output className={running ? "badge" : unfinished || outdated ? "badge warn" : "badge good"}>
          {running
            ? t("Searching…")
            : unfinished
              ? t("Stopped, with the best plans so far")
              : outdated
                ? t("Out of date")
                : t("Planned")}
        </output>
        <div className="row push">
          <Action run={search}>
            {running ? t("Stop") : unfinished ? t("Resume the search") : t("Search up to 5 minutes more")}
          </Action>
          <button type="button" onClick={onChoose}>
            {t("Change the orders")}
          </button>
          <Menu
            label={t("More")}
            items={[
              { label: t("Plan the week"), run: () => navigate("/day/week") },
              ...exports,
              { label: t("Discard this plan"), run: () => stopRun().then(() => send("discardDayPlan", {})) },
            ]}
          />
          <Action className="primary" run={() => release(false)}>
            {t("Release to the saw")}
          </Action>
        </div>
      </div>
      {!running && <PlanNews outdated={outdated} orderIds={orderIds} />}
      {warning && <p className="note">{sayRemark(warning)}</p>}
      <section className="card" aria-label={t("Saving@@money")}>
        <Saving parts={parts} currency={currency} />
      </section>
      <div className="split day-plan">
        <PartTable parts={parts} current={shown?.productId} currency={currency} />
        {shown && <PartPanel key={shown.productId} part={shown} outdated={outdated} />}
      </div>
      {short !== null && (
        <FormDialog
          title={t("Some pieces have no bar")}
          action={t("Release anyway")}
          onSubmit={() => release(true)}
          onClose={() => setShort(null)}
        >
          <p>
            {t(
              "Some pieces of {products} have no bar. If you release now, they remain to be planned, and Orders offers to plan them on bars to buy.",
              { products: short },
            )}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
