import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Preview } from "../../../workshop/quotes/amend/preview";
import { marginLeft } from "../../../workshop/quotes/price";
import type { StandInOffer } from "../../../workshop/quotes/stand-ins";
import type { LineChange } from "../../../workshop/quotes/versions";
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
  const { order, after, changes, stock, unplaced, offers, displaced, products, pricedToday } = preview;
  const [from, to] = [order.price!, after.price!];
  const money = (cents: number): string => format.money(cents, to.currency);
  const priced = new Map(to.parts.flatMap(({ lines }) => lines.map((line) => [line.id, line])));
  const each = ({ after: now }: LineChange): ReactNode => {
    const line = now && priced.get(now.line.id);
    if (line?.each === undefined) return null;
    if (!pricedToday.includes(line.id)) return money(line.each);
    return (
      <div className="amend-each">
        <Field
          label={`Price of each ${now!.line.mark || format.length(now!.line.length)}`}
          codec={numberCodec(format, { times: 0.01, most: 1e9 })}
          value={line.list === undefined ? undefined : line.each}
          placeholder={format.number((line.list ?? line.each) / 100)}
          onCommit={(cents) => onUnitPrice(line.id, cents === undefined ? undefined : Math.round(cents))}
        />
      </div>
    );
  };
  const lists = {
    "To buy": stock.filter(({ toBuy, bars }) => toBuy && bars > 0),
    "No longer to buy": stock.filter(({ toBuy, bars }) => toBuy && bars < 0),
    "Taken from stock": stock.filter(({ toBuy, bars }) => !toBuy && bars > 0),
    "Free again": stock.filter(({ toBuy, bars }) => !toBuy && bars < 0),
  };
  return (
    <>
      <dl className="stats">
        <Stat name={t("Agreed")} value={money(from.total)} />
        <Stat name={t("Change")} value={moneyChange(to.total - from.total, to.currency, format)} />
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
          {t("The due date moves from {due} to {due2}.", { due: format.day(order.due), due2: format.day(after.due) })}
        </p>
      )}
      {changes.length > 0 && (
        <ChangeTable
          changes={changes}
          nameOf={(productId) => products.find(({ id }) => id === productId)!.name}
          currency={to.currency}
          more={[{ heading: t("Each"), figure: true, cell: each }]}
        />
      )}
      {stock.length === 0 && <p className="muted">{t("It takes no more bars, and frees none.")}</p>}
      {Object.entries(lists).map(
        ([title, list]) =>
          list.length > 0 && (
            <p key={title} className={list === lists["To buy"] ? "note warn" : undefined}>
              <strong>{title}:</strong>{" "}
              {list
                .map(
                  (one) =>
                    `${format.number(Math.abs(one.bars))} × ${describeStock(one, format)} of ${one.product.name}`,
                )
                .join(", ")}
              .
            </p>
          ),
      )}
      {displaced.length > 0 && (
        <p className="note warn">
          {t("A bundle that is on the saw is stopped. Pieces of these orders then need another bar: {displaced}.", {
            displaced: displaced.join(", "),
          })}
        </p>
      )}
    </>
  );
}
