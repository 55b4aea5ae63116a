import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { ruleFor, supplyOf } from "../../../workshop/buying/supply";
import type { Product, Supply } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { numberCodec, textCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { send } from "../records/database";
import { barsCodec } from "./codecs";
import "./supply.css";

const setSupply = ({ id }: Product, fields: Partial<Supply>): Promise<unknown> => send("setSupply", { id, fields });

/** A product's lead time and pack size, for a `.fields` grid. */
export function TermFields({ product }: { product: Product }): ReactNode {
  const format = useFormat();
  const { leadDays, pack } = supplyOf(product);
  return (
    <>
      <Field
        label={t("Lead time")}
        codec={numberCodec(format, { most: 365, whole: true, unit: t("days") })}
        value={leadDays}
        required
        onCommit={(value) => setSupply(product, { leadDays: value })}
      />
      <Field
        label={t("Bars per pack")}
        codec={barsCodec(format)}
        value={pack}
        required
        onCommit={(value) => setSupply(product, { pack: value })}
      />
    </>
  );
}

/** How a product is bought, and when each of its lengths is. */
export function SupplyFields({ product }: { product: Product }): ReactNode {
  const format = useFormat();
  const { supplier, pack, lengths } = supplyOf(product);

  function fieldsOf(length: number): ReactNode {
    const own = lengths.find((rule) => rule.length === length);
    const { point, quantity } = ruleFor(product, length);
    const set = (change: Partial<Supply["lengths"][number]>): Promise<unknown> =>
      setSupply(product, {
        lengths: [...lengths.filter((rule) => rule !== own), { length, point, quantity, ...own, ...change }],
      });
    return (
      <fieldset key={length} className="fields">
        <legend>{t("Bars of {length}", { length: format.length(length) })}</legend>
        <Field
          label={t("Reorder point")}
          codec={barsCodec(format, 0)}
          value={point || undefined}
          placeholder={t("only for orders")}
          onCommit={(value = 0) => set({ point: value })}
        />
        <Field
          label={t("Order quantity")}
          codec={barsCodec(format)}
          value={quantity > 1 ? quantity : undefined}
          placeholder={t("one pack")}
          onCommit={(value = 1) => set({ quantity: value })}
        />
        <Field
          label={t("Pack size for this length")}
          codec={barsCodec(format)}
          value={own?.pack}
          placeholder={format.number(pack)}
          onCommit={(value) => set({ pack: value })}
        />
      </fieldset>
    );
  }

  return (
    <div className="stack supply">
      <div className="fields">
        <Field
          label={t("Supplier")}
          codec={textCodec}
          value={supplier}
          onCommit={(value = "") => setSupply(product, { supplier: value })}
        />
        <TermFields product={product} />
      </div>
      {[...new Set(product.tradeLengths)].map(fieldsOf)}
    </div>
  );
}
