import { useState, type ReactNode } from "react";
import { priceUnit } from "../../../model/units";
import { t } from "../../../words/t";
import { offerOf, type Offer } from "../../../workshop/advice/offer";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { lengthCodec, listCodec, numberCodec, textOf } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { send, useSettings } from "../../parts/records/database";

/** The lengths that can be bought, and the price of each where it is not the product's. */
export function OfferFields({ product }: { product: Product }): ReactNode {
  const format = useFormat();
  const currency = useSettings()?.currency;
  const { id, price, tradeLengths } = product;
  const offer = offerOf(product);
  const [open] = useState(offer.length <= tradeLengths.length);
  const set = (next: Offer): Promise<unknown> => send("updateProduct", { id, fields: { offer: next } });

  function priceField({ length, factor }: Offer[number]): ReactNode {
    if (!price?.amount) return null;
    const { name, times } = priceUnit(price.per, format.unit);
    const codec = numberCodec(format, { unit: `${currency}/${name}`, times, decimals: 4, least: 0.0001 });
    return (
      <Field
        key={length}
        label={format.length(length)}
        codec={codec}
        value={factor === 1 ? undefined : factor * price.amount}
        placeholder={textOf(codec, price.amount)}
        onCommit={(amount = price.amount) =>
          set(offer.map((one) => (one.length === length ? { length, factor: amount / price.amount } : one)))
        }
      />
    );
  }

  return (
    <details open={open}>
      <summary>{t("Lengths on offer ({count}) and their prices", { count: format.number(offer.length) })}</summary>
      <div className="stack">
        <Field
          label={t("Lengths on offer")}
          codec={listCodec(lengthCodec(format))}
          value={offer.map(({ length }) => length)}
          help={t("All the lengths your suppliers sell, separated by “;”. Today's trade lengths are always included.")}
          onCommit={(lengths = []) =>
            set(lengths.map((length) => offer.find((one) => one.length === length) ?? { length, factor: 1 }))
          }
        />
        <div className="fields">{offer.map(priceField)}</div>
        <p className="muted small">
          {price?.amount
            ? t("These prices rise and fall with the product's price. Quotes use the product's price.")
            : t("Give the product a price in Stock, to see savings in money and to enter a price for each length.")}
        </p>
      </div>
    </details>
  );
}
