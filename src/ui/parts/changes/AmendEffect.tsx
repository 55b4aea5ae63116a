import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Preview } from "../../../workshop/quotes/amend/preview";
import { marginLeft } from "../../../workshop/quotes/price";
import type { StandInOffer } from "../../../workshop/quotes/stand-ins";
import type { LineChange } from "../../../workshop/quotes/versions";
import { rich } from "../../kit/common/rich";
import { useFormat } from "../../kit/common/format";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Stat } from "../../kit/controls/Stat";
import { describeStock } from "../drawing/describe";
import { ChangeTable, moneyChange } from "./ChangeTable";
import { Offer } from "./StandIns";

interface AmendEffectProps {
  preview: Preview;
  onStandIn: (offer: StandInOffer) => void;
  /** In cents. Undefined goes back to today's price. */
  onUnitPrice: (lineId: string, each: number | undefined) => void;
}

/** What an amendment does to the price, the lines and the stock. */
export function AmendEffect({ preview, onStandIn, onUnitPrice }: AmendEffectProps): ReactNode {
  const format = useFormat();
  const { order, after, changes, stock, unplaced, offers, displaced, products, pricedToday, plans } = preview;
  const [from, to] = [order.price!, after.price!];
  const money = (cents: number): string => format.money(cents, to.currency);
  const priced = new Map(to.parts.flatMap(({ lines }) => lines.map((line) => [line.id, line])));
  const each = ({ after: now }: LineChange): ReactNode => {
    const line = now && priced.get(now.line.id);
    if (line?.each === undefined) return null;
    if (!pricedToday.includes(line.id))
      return <div className="muted small unbroken">{t("{price} each", { price: money(line.each) })}</div>;
    return (
      <div className="amend-each small">
        {rich("{price} each", {
          price: (
            <Field
              label={t("Unit price of {line}", { line: now!.line.mark || format.length(now!.line.length) })}
              codec={numberCodec(format, { times: 0.01, most: 1e9 })}
              value={line.list === undefined ? undefined : line.each}
              placeholder={format.number((line.list ?? line.each) / 100)}
              onCommit={(cents) => onUnitPrice(line.id, cents === undefined ? undefined : Math.round(cents))}
            />
          ),
        })}
      </div>
    );
  };
  const barsIn = (toBuy: boolean, sign: number): string =>
    stock
      .filter((one) => one.toBuy === toBuy && one.bars * sign > 0)
      .map((one) => `${format.number(Math.abs(one.bars))} × ${describeStock(one, format)} ${one.product.name}`)
      .join(", ");
  const [bought, unbought, taken, freed] = [barsIn(true, 1), barsIn(true, -1), barsIn(false, 1), barsIn(false, -1)];
  const newJobs = order.status === "accepted" ? [] : products.filter(({ id }) => plans[id]).map(({ name }) => name);
  return (
    <>
      <dl className="stats">
        <Stat name={t("Agreed")} value={money(from.total)} />
        <Stat name={t("Difference")} value={moneyChange(to.total - from.total, to.currency, format)} />
        <Stat name={t("New total")} value={money(to.total)} />
        <Stat name={t("Margin")} value={money(marginLeft(to))} />
      </dl>
      {unplaced.map(({ id, name }) => (
        <p key={id} className="note bad">
          {t(
            "{name} has pieces that fit no bar in stock and no trade length. Add a trade length or bars to the product.",
            { name },
          )}
        </p>
      ))}
      {offers.map((offer) => (
        <Offer key={offer.asked.id} offer={offer} onAllow={() => onStandIn(offer)} />
      ))}
      {after.due !== order.due && (
        <p>
          {t("The due date moves from {from} to {to}.", { from: format.day(order.due), to: format.day(after.due) })}
        </p>
      )}
      {changes.length > 0 && (
        <ChangeTable
          changes={changes}
          nameOf={(productId) => products.find(({ id }) => id === productId)!.name}
          currency={to.currency}
          under={each}
        />
      )}
      {stock.length === 0 && <p className="muted">{t("No change to the bars reserved.")}</p>}
      {bought && <p className="note warn">{t("To buy: {bars}.", { bars: bought })}</p>}
      {unbought && <p>{t("No longer to buy: {bars}.", { bars: unbought })}</p>}
      {taken && <p>{t("Taken from stock: {bars}.", { bars: taken })}</p>}
      {freed && <p>{t("Back to free stock: {bars}.", { bars: freed })}</p>}
      {newJobs.length > 0 && (
        <p>
          {t("New and replanned pieces go straight to the saw, as a separate saw job for {products}.", {
            products: newJobs.join(", "),
          })}
        </p>
      )}
      {displaced.length > 0 && (
        <p className="note warn">
          {t("A bundle that is on the saw is stopped. Pieces of these orders then need another bar: {orders}.", {
            orders: displaced.join(", "),
          })}
        </p>
      )}
    </>
  );
}
