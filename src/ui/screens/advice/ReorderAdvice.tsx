import type { ReactNode } from "react";
import type { Rule } from "../../../advice/reorder/rule";
import type { Trial } from "../../../advice/reorder/trial";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { rulesWith, savingBy, type LengthAdvice } from "../../../workshop/buying/reordering";
import { supplyOf } from "../../../workshop/buying/supply";
import { dayOf } from "../../../workshop/ids";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Stat } from "../../kit/controls/Stat";
import { roughMass, roughMoney } from "../../parts/plan/cost-unit";
import { sendWithUndo } from "../../parts/records/undo";
import { ReorderChart } from "./ReorderChart";

const LONG_DAYS = 730;

const isNew = ({ now, advice }: LengthAdvice): boolean =>
  advice !== null && (advice.rule.point !== now.point || advice.rule.quantity !== now.quantity);

interface Props {
  product: Product;
  rows: LengthAdvice[];
  currency: string;
}

function Saving({ product, rows, currency }: Props): ReactNode {
  const format = useFormat();
  const { cents, kg } = savingBy(product, rows);
  function ranOut(rule: "advised" | "today"): string {
    const trials = rows.flatMap(({ advice }): Trial[] => (advice ? [advice[rule]] : []));
    const count = (key: "ranOut" | "deliveries"): number => sumBy(trials, (one) => one[key]);
    return t("{ranOut} in {deliveries, plural, one {# delivery} other {# deliveries}}", {
      ranOut: count("ranOut"),
      deliveries: count("deliveries"),
    });
  }
  return (
    <dl className="stats">
      {cents !== null && (
        <Stat
          name={cents < 0 ? t("Costs a year") : t("Saves a year")}
          value={roughMoney(Math.abs(cents), currency, format)}
          detail={
            rows.some(({ now }) => now.point > 0)
              ? t("in ordering and stockholding")
              : t("if you now buy for each order separately")
          }
        />
      )}
      {kg !== null && (
        <Stat
          name={kg < 0 ? t("More on the rack") : t("Less on the rack")}
          value={roughMass(Math.abs(kg), format)}
          detail={t("on average")}
        />
      )}
      <Stat
        name={t("Stock-outs")}
        value={ranOut("advised")}
        detail={t("today: {stockOuts}", { stockOuts: ranOut("today") })}
      />
    </dl>
  );
}

export function ReorderAdvice(props: Props): ReactNode {
  const { product, rows } = props;
  const format = useFormat();
  const advised = rows.filter(({ advice }) => advice);
  const most = Math.min(1, ...advised.map(({ advice }) => advice!.most));
  const ruleText = ({ point, quantity }: Rule): string =>
    point === 0
      ? t("only for orders")
      : t("{quantity, plural, one {# bar} other {# bars}} when under {point}", {
          quantity,
          point: format.number(point),
        });
  const columns: Column<LengthAdvice>[] = [
    { heading: t("Length"), figure: true, cell: ({ now }) => format.length(now.length) },
    { heading: t("Bars a week"), figure: true, cell: ({ perDay }) => format.number(7 * perDay, 1) },
    { heading: t("Free"), figure: true, cell: ({ free }) => format.number(free) },
    {
      heading: t("Runs out"),
      cell({ lasts, free }) {
        if (lasts === null) return t("not used");
        if (free === 0) return <span className="badge bad">{t("none free")}</span>;
        return lasts > LONG_DAYS ? t("not for years") : t("about {day}", { day: format.day(dayOf(Date.now(), lasts)) });
      },
    },
    { heading: t("You buy today"), cell: ({ now }) => ruleText(now) },
    {
      heading: t("Advised"),
      cell: ({ advice }) => (advice ? <strong>{ruleText(advice.rule)}</strong> : t("too little history")),
    },
  ];
  const adopt = (): Promise<unknown> =>
    sendWithUndo(
      "setSupply",
      { id: product.id, fields: { lengths: rulesWith(product, rows) } },
      t("The reorder points are adopted. Buying lists what falls below them."),
    );
  return (
    <>
      {advised.length === 0 ? (
        <p>{t("No length has been used often enough, over enough lead times, to advise a reorder point.")}</p>
      ) : (
        <div className="row">
          <Saving {...props} />
          {rows.some(isNew) ? (
            <Action className="primary push" run={adopt}>
              {t("Adopt these points")}
            </Action>
          ) : (
            <span className="badge good push">{t("Adopted")}</span>
          )}
        </div>
      )}
      {most < supplyOf(product).service && (
        <p className="note">
          {t("This much history supports a service level of about {most}. The points cover its worst case.", {
            most: format.percent(most, 0),
          })}
        </p>
      )}
      <DataTable label={t("Reorder points")} columns={columns} rows={rows} keyOf={({ now }) => String(now.length)} />
      {advised.length > 0 && (
        <>
          <div className="reorder-charts">
            {advised.map(({ now, advice }) => (
              <ReorderChart key={now.length} length={now.length} advice={advice!} />
            ))}
          </div>
          <p className="muted small">
            {t(
              "The points are chosen on the first two thirds of the history. The figures and charts replay the last {count, plural, one {# day} other {# days}} with the advised points and with today's. Stock-outs are counted, but not priced.",
              { count: advised[0]!.advice!.advised.levels.length },
            )}
          </p>
        </>
      )}
    </>
  );
}
