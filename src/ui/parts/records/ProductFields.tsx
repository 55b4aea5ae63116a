import type { ReactNode } from "react";
import { KG_PER_METRE_PER, massPerLengthUnit, priceUnit } from "../../../model/units";
import { t } from "../../../words/t";
import type { Product } from "../../../workshop/records";
import type { ProductFields as Fields } from "../../../workshop/stock/products";
import { weightByName } from "../../../workshop/stock/section";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { lengthCodec, listCodec, numberCodec, textOf } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { PRODUCT_CHANGED, sendWithUndo } from "./undo";

/** A product's weight, price and trade lengths, for a `.fields` grid. */
export function ProductFields({ product, currency }: { product: Product; currency: string }): ReactNode {
  const format = useFormat();
  const { id, kgPerM, price, tradeLengths } = product;
  const set = (fields: Fields): Promise<unknown> => sendWithUndo("updateProduct", { id, fields }, PRODUCT_CHANGED);
  const weight = massPerLengthUnit(format.unit);
  const weightCodec = numberCodec(format, {
    least: 0.0001,
    unit: weight,
    times: 1 / KG_PER_METRE_PER[weight],
    decimals: 4,
  });
  const named = weightByName(product.name);

  // A product has one price, so filling either field empties the other.
  function priceField(per: "kg" | "m"): ReactNode {
    const { name, times } = priceUnit(per, format.unit);
    return (
      <Field
        label={per === "m" ? t("Or price per {unit}", { unit: name }) : t("Price per {unit}", { unit: name })}
        codec={numberCodec(format, { unit: currency, times, decimals: 4 })}
        value={price?.per === per ? price.amount : undefined}
        onCommit={(amount) => set({ price: amount === undefined ? null : { amount, per } })}
      />
    );
  }

  return (
    <>
      <Field
        label={t("Weight")}
        codec={weightCodec}
        help={
          named === null ? undefined : named === kgPerM ? (
            t("From the name.")
          ) : (
            <Action className="quiet" run={() => set({ kgPerM: named })}>
              {t("Use {weight}, from the name", { weight: textOf(weightCodec, named) })}
            </Action>
          )
        }
        value={kgPerM ?? undefined}
        fault={price?.per === "kg" && kgPerM === null ? t("Needed for a price by weight") : undefined}
        onCommit={(value) => set({ kgPerM: value ?? null })}
      />
      {priceField("kg")}
      {priceField("m")}
      <Field
        label={t("Trade lengths")}
        codec={listCodec(lengthCodec(format))}
        value={tradeLengths.length > 0 ? tradeLengths : undefined}
        placeholder={t("none can be bought")}
        help={t("The lengths that you can buy, separated by “;”.")}
        onCommit={(lengths) => set({ tradeLengths: lengths ?? [] })}
      />
    </>
  );
}
