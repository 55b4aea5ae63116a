import { useState, type ReactNode } from "react";
import type { Plan } from "../../../model/plan";
import { sumBy } from "../../../model/sum";
import { said, t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Choice } from "../../kit/controls/Choice";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { COST_PARTS, partsIn } from "../../parts/plan/cost-parts";
import { useCostUnit } from "../../parts/plan/cost-unit";
import type { Result } from "./results";
import type { MethodRun } from "./runs";

interface ResultTableProps {
  results: Result[];
  runs: readonly MethodRun[];
  mitred: boolean;
  shown: readonly string[];
  onShow: (names: string[]) => void;
  onAdopt: (result: Result) => void;
}

const VIEWS = { counts: t("Bars and cuts"), costs: t("Cost by cause") };

export function ResultTable({ results, runs, mitred, shown, onShow, onAdopt }: ResultTableProps): ReactNode {
  const format = useFormat();
  const [view, setView] = useState<keyof typeof VIEWS>("counts");
  const { bare: cost, note } = useCostUnit();
  const figure = (
    heading: string,
    of: (row: Result) => number | undefined,
    show: (value: number, row: Result) => string = (value) => format.number(value),
  ): Column<Result> => ({
    heading,
    figure: true,
    sortBy: of,
    cell: (row) => (of(row) === undefined ? "–" : show(of(row)!, row)),
  });
  const distance = (over: number, { plan }: Result): string =>
    over === 0 ? "0" : plan.cost - over < 1 ? `+${cost(over)}` : `+${format.percent(over / (plan.cost - over))}`;

  function remark({ status, unplaced, reason, cutShort }: Plan, run?: MethodRun): ReactNode {
    if (status === "optimal") return <span className="badge good">{t("optimal")}</span>;
    const count = sumBy(unplaced, (row) => row.quantity);
    return (
      <>
        {mitred && !run?.method.nests && <span className="badge">{t("does not nest")}</span>}
        {status === "short" && (
          <span className="badge bad">
            {reason === "stock"
              ? t("no stock for {count, plural, one {# piece} other {# pieces}}", { count })
              : t("no room found for {count, plural, one {# piece} other {# pieces}}", { count })}
          </span>
        )}
        {(run?.state === "stopped" || cutShort) && (
          <span className="badge warn">{run?.state === "stopped" ? t("stopped") : t("out of time")}</span>
        )}
      </>
    );
  }

  const details = {
    counts: [
      figure(t("Over best"), (row) => row.overBest, distance),
      figure(t("Over bound"), (row) => row.overBound, distance),
      figure(t("Bars"), (row) => row.summary.bars),
      figure(t("Bundles"), (row) => row.summary.bundles),
      figure(t("Offcuts made"), (row) => row.summary.offcutsMade),
      figure(t("Cuts"), (row) => row.summary.cuts),
      figure(
        t("Time"),
        (row) => row.plan.seconds,
        (seconds) => `${format.number(seconds, seconds < 0.1 ? 3 : 2)} s`,
      ),
    ],
    costs: partsIn(results.map((row) => row.summary)).map((part) =>
      figure(COST_PARTS[part], (row) => row.summary.parts[part], cost),
    ),
  };
  const columns: Column<Result>[] = [
    {
      heading: t("Method"),
      sortBy: (row) => row.name,
      cell({ name, plan }) {
        const run = runs.find((other) => other.name === name);
        return (
          <div className="row">
            <label className="option" title={run && said(run.method.description)}>
              <input
                type="checkbox"
                checked={shown.includes(name)}
                onChange={(event) =>
                  onShow(event.target.checked ? [...shown, name] : shown.filter((other) => other !== name))
                }
              />
              {name}
            </label>
            {remark(plan, run)}
          </div>
        );
      },
    },
    {
      heading: t("Adopt"),
      unseen: true,
      cell: (row) => (
        <button type="button" aria-label={t("Adopt {name}", { name: row.name })} onClick={() => onAdopt(row)}>
          {t("Adopt")}
        </button>
      ),
    },
    figure(t("Cost"), (row) => (row.overBest === undefined ? undefined : row.plan.cost), cost),
    ...details[view],
  ];
  return (
    <div className="results">
      <Choice label={t("Columns")} options={VIEWS} value={view} onChange={setView} />
      <DataTable key={view} label={t("Results")} columns={columns} rows={results} keyOf={(row) => row.name} />
      <p className="muted small">
        {t(
          "Cost is waste and sawing, and no plan can cost less than the bound. Tick methods to see their plans side by side.",
        )}{" "}
        {note}
      </p>
    </div>
  );
}
