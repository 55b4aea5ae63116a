import { useEffect, useState, type ReactNode } from "react";
import { isThin } from "../../../advice/history";
import { getStock } from "../../../storage/stock";
import { t } from "../../../words/t";
import { runInWorkers } from "../../../workers/solve-in-workers";
import type { ProductHistory } from "../../../workshop/advice/history";
import { adviseLengths } from "../../../workshop/buying/reordering";
import { supplyOf } from "../../../workshop/buying/supply";
import { planningOf } from "../../../workshop/planning";
import type { Product, Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { TermFields } from "../../parts/buying/SupplyFields";
import { ask, send, useLive, useSettings } from "../../parts/records/database";
import "./reorder.css";
import { ReorderAdvice } from "./ReorderAdvice";

/** The bars that each day took. Undefined while they are being replayed. */
function useBarsUsed({ days, saw, costs, policy }: ProductHistory): number[][] | undefined {
  const key = JSON.stringify({ history: { days, saw, costs }, policy });
  const [done, setDone] = useState<{ key: string; bars: number[][] }>();
  useEffect(() => {
    const life = new AbortController();
    attempt(async () => setDone({ key, bars: (await runInWorkers("replay", JSON.parse(key), life.signal)).bars }));
    return () => life.abort();
  }, [key]);
  return done?.key === key ? done.bars : undefined;
}

function Terms({ product, settings }: { product: Product; settings: Settings }): ReactNode {
  const format = useFormat();
  const { orderCost, holdingPercent } = planningOf(settings);
  return (
    <div className="fields">
      <TermFields product={product} />
      <Field
        label={t("Service level")}
        codec={numberCodec(format, { least: 50, most: 99.9, unit: "%", times: 100 })}
        value={supplyOf(product).service}
        required
        help={t("The share of deliveries that arrive before the bars run out.")}
        onCommit={(service) => send("setSupply", { id: product.id, fields: { service } })}
      />
      <Field
        label={t("Ordering cost")}
        codec={numberCodec(format, { unit: settings.currency })}
        value={orderCost}
        required
        help={t("Per length ordered. Applies to all products.")}
        onCommit={(value) => send("setPlanning", { fields: { orderCost: value } })}
      />
      <Field
        label={t("Stockholding cost")}
        codec={numberCodec(format, { least: 0.1, most: 100, unit: "%" })}
        value={holdingPercent}
        required
        help={t("Of the stock value, per year. Applies to all products.")}
        onCommit={(value) => send("setPlanning", { fields: { holdingPercent: value } })}
      />
    </div>
  );
}

function Replayed({ history, settings }: { history: ProductHistory; settings: Settings }): ReactNode {
  const { product } = history;
  const stock = useLive(() => ask(getStock, product.id), [product.id]);
  const bars = useBarsUsed(history);
  const rows = bars && stock && adviseLengths(settings, stock.lots, history, bars);
  return (
    <>
      {rows ? (
        <ReorderAdvice product={product} rows={rows} currency={settings.currency} />
      ) : (
        <output className="muted">{t("Replaying the past orders…")}</output>
      )}
      <Terms product={product} settings={settings} />
    </>
  );
}

/** When to buy each trade length, and how many. */
export function ReorderCard({ history }: { history: ProductHistory }): ReactNode {
  const settings = useSettings();
  return (
    <section className="card stack" aria-label={t("Reordering")}>
      <h2>{t("Reordering")}</h2>
      {isThin(history.days) ? (
        <p className="muted">
          {t("There is too little history to advise reorder points. You can set your own in Stock.")}
        </p>
      ) : history.policy.lengths.length === 0 ? (
        <p className="muted">{t("Give this product a trade length in Stock first.")}</p>
      ) : (
        settings && <Replayed history={history} settings={settings} />
      )}
    </section>
  );
}
