import { useState, type ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { priceUnit } from "../../../model/units";
import type { ProductNeed } from "../../../storage/buying";
import { findProduct } from "../../../storage/products";
import { t } from "../../../words/t";
import { dayAfter, ruleFor, supplyOf } from "../../../workshop/buying/supply";
import { newId } from "../../../workshop/ids";
import { planningOf } from "../../../workshop/planning";
import type { Product, Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { lengthCodec, numberCodec, requiredOf, textCodec, valueOf, type Entry } from "../../kit/controls/codecs";
import { DayField } from "../../kit/controls/DayField";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { barsCodec } from "../../parts/buying/codecs";
import { useToday } from "../../parts/delivery/use-today";
import { ask, send, useSettings } from "../../parts/records/database";
import { ProductPicker } from "../../parts/records/ProductPicker";
import { sendWithUndo } from "../../parts/records/undo";
import { PastDay } from "./PastDay";
import { listed, withConcerned } from "./words";

interface Row extends Record<"length" | "count" | "amount", Entry<number>> {
  key: string;
  product: Product;
  need?: ProductNeed;
}

const rowOf = (product: Product, length: number | undefined, count: number, need?: ProductNeed): Row => ({
  key: newId(),
  product,
  length,
  count,
  amount: product.price?.amount,
  need,
});

const perOf = ({ price, kgPerM }: Product): "kg" | "m" => price?.per ?? (kgPerM === null ? "m" : "kg");

/** Nobody unloads a lorry on a day when the saw stands still. */
function workingDayFrom(day: string, settings: Settings | undefined): string {
  const isOff = settings && !planningOf(settings).weekdays.includes(new Date(`${day}T12:00`).getDay());
  return isOff ? workingDayFrom(dayAfter(day, 1), settings) : day;
}

interface PlaceDialogProps {
  supplier: string;
  needs: ProductNeed[];
  onClose: () => void;
}

export function PlaceDialog({ supplier: usual, needs, onClose }: PlaceDialogProps): ReactNode {
  const format = useFormat();
  const settings = useSettings();
  const currency = settings?.currency;
  const [rows, setRows] = useState(() => needs.map((need) => rowOf(need.product, need.length, need.count, need)));
  const [supplier, setSupplier] = useState<Entry<string>>(usual);
  const [note, setNote] = useState<Entry<string>>("");
  const [typedDay, setDay] = useState<string>();
  const lead = Math.max(0, ...rows.map(({ product }) => supplyOf(product).leadDays));
  const today = useToday();
  const due = typedDay ?? workingDayFrom(dayAfter(today, lead), settings);
  const firstDue = rows.flatMap(({ need }) => need?.by ?? []).sort()[0];
  const late = rows.flatMap(({ need }) => need?.held.filter((line) => line.due < due).map(({ order }) => order) ?? []);

  async function add(name: string): Promise<void> {
    const product = (await ask(findProduct, name)) ?? (await send("ensureProducts", { names: [name] }))[0]!;
    const [length] = product.tradeLengths;
    setRows((now) => [...now, rowOf(product, length, ruleFor(product, length ?? 0).pack)]);
    setSupplier((now) => now || supplyOf(product).supplier);
  }

  async function submit(): Promise<void> {
    if (rows.length === 0) throw new Error(t("Add a product to order."));
    const lines = rows.map(({ product, length, count, amount: typed }) => {
      const amount = valueOf(t("Price of {name}", { name: product.name }), typed);
      return {
        productId: product.id,
        length: requiredOf(t("Length of {name}", { name: product.name }), length),
        count: requiredOf(t("Bars of {name}", { name: product.name }), count),
        price: amount === undefined ? null : { amount, per: perOf(product) },
      };
    });
    const { purchase } = await sendWithUndo(
      "placePurchase",
      { supplier: requiredOf(t("Supplier"), supplier || undefined), due, note: valueOf(t("Note"), note), lines },
      (result) => withConcerned(t("{number} is on order.", { number: result.purchase.number }), result),
      () => navigate("/buying"),
    );
    navigate(`/buying/${purchase.id}`);
  }

  function fieldsOf(row: Row): ReactNode {
    const { name, times } = priceUnit(perOf(row.product), format.unit);
    const bound = (key: "length" | "count" | "amount") => ({
      value: row[key],
      onInput: (entry: Entry<number>) => setRows(rows.map((one) => (one === row ? { ...row, [key]: entry } : one))),
    });
    return (
      <fieldset key={row.key} className="buying-line">
        <legend>{row.product.name}</legend>
        <Field label={t("Length")} codec={lengthCodec(format)} {...bound("length")} />
        <Field label={t("Bars")} codec={barsCodec(format)} {...bound("count")} />
        <Field
          label={t("Price per {unit}", { unit: name })}
          codec={numberCodec(format, { unit: currency, times, decimals: 4 })}
          {...bound("amount")}
        />
        <button type="button" className="quiet" onClick={() => setRows(rows.filter((one) => one !== row))}>
          {t("Remove")}
        </button>
      </fieldset>
    );
  }

  return (
    <FormDialog title={t("New purchase order")} action={t("Place the order")} onSubmit={submit} onClose={onClose}>
      <div className="fields">
        <Field label={t("Supplier")} codec={textCodec} value={supplier} onInput={setSupplier} />
        <DayField label={t("Delivery date")} value={due} onChange={setDay} required />
      </div>
      <PastDay day={due} />
      {firstDue && late.length > 0 && (
        <p className="note warn">
          {t("That is too late for {orders}. The first is due on {day}.", {
            orders: listed(late),
            day: format.day(firstDue),
          })}
        </p>
      )}
      {rows.map(fieldsOf)}
      <ProductPicker label={t("Add a product")} onPick={(name) => attempt(() => add(name))} />
      <Field label={t("Note to the supplier")} codec={textCodec} value={note} onInput={setNote} />
    </FormDialog>
  );
}
