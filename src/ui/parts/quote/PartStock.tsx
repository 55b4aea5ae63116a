import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { sumBy } from "../../../model/sum";
import { getStock } from "../../../storage/stock";
import { t } from "../../../words/t";
import type { Args } from "../../../workshop/commands";
import type { Lot, Quote, QuotePart } from "../../../workshop/records";
import { arrivesBy, barsByLot, isBarredBy, originsOf } from "../../../workshop/stock/stock";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Check } from "../../kit/controls/Check";
import { lengthCodec, numberCodec, requiredOf, type Entry } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { describeStock } from "../drawing/describe";
import { describePlace } from "../paper/steps";
import { ask, send, useLive } from "../records/database";

type Spare = QuotePart["spares"][number];

function SpareDialog({ onAdd, onClose }: { onAdd: (spare: Spare) => unknown; onClose: () => void }): ReactNode {
  const format = useFormat();
  const [length, setLength] = useState<Entry<number>>();
  const [count, setCount] = useState<Entry<number>>(1);
  const [offcut, setOffcut] = useState(true);
  const add = (): unknown =>
    onAdd({ length: requiredOf(t("Length"), length), count: requiredOf(t("Bars"), count), offcut });
  return (
    <FormDialog title={t("Add a spare bar")} action={t("Add")} onSubmit={add} onClose={onClose}>
      <p className="muted">{t("A bar that is not on the stock list. It is booked in if the order uses it.")}</p>
      <div className="fields">
        <Field label={t("Length")} codec={lengthCodec(format)} value={length} onInput={setLength} />
        <Field
          label={t("Bars")}
          codec={numberCodec(format, { least: 1, most: LIMITS.bars, whole: true })}
          value={count}
          onInput={setCount}
        />
      </div>
      <Check label={t("An offcut: one end is sawn")} checked={offcut} onChange={setOffcut} />
    </FormDialog>
  );
}

/** The bars open to one product of a quote: lots to allow or bar, spares, and leave to buy. */
export function PartStock({ quote, part }: { quote: Quote; part: QuotePart }): ReactNode {
  const format = useFormat();
  const { productId, barred, spares, buy, plan } = part;
  const stock = useLive(() => ask(getStock, productId), [productId]);
  const [adding, setAdding] = useState(false);
  const lots = stock?.lots.filter((lot) => lot.free > 0 && arrivesBy(lot, quote.due)) ?? [];
  const taken = barsByLot(plan?.bundles ?? []);
  const set = (fields: Args<"updatePart">["fields"]): Promise<unknown> =>
    send("updatePart", { id: quote.id, productId, fields });
  const isBarred = (lot: Lot): boolean => isBarredBy({ barredLots: barred }, lot);
  // Allowing a lot lifts the bar on the one that it came from. The others that this barred stay so.
  function allow(lot: Lot, allowed: boolean): void {
    const others = stock?.lots.filter((one) => one !== lot && isBarred(one)).map(({ id }) => id) ?? [];
    const next = allowed ? [...barred, ...others].filter((id) => !originsOf(lot).includes(id)) : [...barred, lot.id];
    attempt(() => set({ barred: [...new Set(next)] }));
  }
  const barredHere = lots.filter(isBarred).length;
  return (
    <details>
      <summary>
        {[
          t("Stock: {count, plural, one {# bar} other {# bars}} free by the due date", {
            count: sumBy(lots, (lot) => lot.free),
          }),
          barredHere > 0 && t("{count, plural, one {# lot} other {# lots}} excluded", { count: barredHere }),
          spares.length > 0 &&
            t("{count, plural, one {# spare} other {# spares}}", { count: sumBy(spares, (spare) => spare.count) }),
        ]
          .filter(Boolean)
          .join(", ")}
      </summary>
      <div className="quote-stock">
        {lots.map((lot) => (
          <div key={lot.id} className="row">
            <Check
              label={`${format.number(lot.free)} × ${describeStock(lot, format)}`}
              checked={!isBarred(lot)}
              onChange={(allowed) => allow(lot, allowed)}
            />
            <span className="muted small">{describePlace(lot, format)}</span>
            {taken.has(lot.id) && (
              <span className="badge push">{t("takes {count, number}", { count: taken.get(lot.id) })}</span>
            )}
          </div>
        ))}
        {spares.map((spare, at) => (
          <div key={at} className="row">
            {t("Spare: {count, number} × {bar}", { count: spare.count, bar: describeStock(spare, format) })}
            <Action className="quiet push" run={() => set({ spares: spares.toSpliced(at, 1) })}>
              {t("Remove")}
            </Action>
          </div>
        ))}
        <div className="row">
          <Check
            label={t("Buy bars where stock is short")}
            checked={buy}
            onChange={(next) => attempt(() => set({ buy: next }))}
          />
          <button type="button" className="push" onClick={() => setAdding(true)}>
            {t("Add a spare bar…")}
          </button>
        </div>
      </div>
      {adding && (
        <SpareDialog onAdd={(spare) => set({ spares: [...spares, spare] })} onClose={() => setAdding(false)} />
      )}
    </details>
  );
}
