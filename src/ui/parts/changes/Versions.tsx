import { useState, type ReactNode } from "react";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { changesBetween, isOrder, versionsOf } from "../../../workshop/quotes/versions";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Select } from "../../kit/controls/Select";
import { ChangeTable, moneyChange } from "./ChangeTable";

function nameOfVersion(version: Quote): string {
  const { number, amended } = version;
  return amended
    ? t("amendment {times}", { times: amended.times })
    : isOrder(version)
      ? t("{number} as accepted", { number })
      : number;
}

/** What each revision and amendment changed, and the way to the paper that it replaced. */
export function Versions({ view, onOpen }: { view: QuoteView; onOpen: (version: Quote) => void }): ReactNode {
  const format = useFormat();
  const { quote, price, products } = view;
  const [chosen, choose] = useState<number>();
  const { earlier = [] } = quote;
  if (earlier.length === 0) return null;
  const at = Math.min(chosen ?? Infinity, earlier.length - 1);
  const [older, newer] = versionsOf({ ...quote, price }).slice(at) as [Quote, Quote];
  const [from, to] = [older.price!, newer.price!];
  const money = (cents: number): string => format.money(cents, to.currency);
  const changes = changesBetween(older, newer);
  const names = new Map([...from.parts, ...to.parts].map(({ productId, name }) => [productId, name]));
  const nameOf = (id: string): string => names.get(id) ?? products.find((product) => product.id === id)?.name ?? "";
  const extras = ({ net, subtotal, discount }: typeof price): number => net - subtotal + discount;
  const terms = [
    older.due !== newer.due &&
      t("The due date moved from {from} to {to}.", { from: format.day(older.due), to: format.day(newer.due) }),
    from.discountPercent !== to.discountPercent &&
      t("The discount went from {from} to {to}.", {
        from: format.percent(from.discountPercent / 100, 2),
        to: format.percent(to.discountPercent / 100, 2),
      }),
    extras(from) !== extras(to) &&
      t("Other charges went from {from} to {to}.", { from: money(extras(from)), to: money(extras(to)) }),
    changes.length === 0 && t("No line has changed."),
  ].filter(Boolean);
  return (
    <details className="card versions">
      <summary>
        {t("Changed since {version}: {count, plural, one {# line} other {# lines}}, total {from} → {to} ({change})", {
          version: nameOfVersion(older),
          count: changes.filter(({ kind }) => kind !== "repriced").length,
          from: money(from.total),
          to: money(to.total),
          change: moneyChange(to.total - from.total, to.currency, format),
        })}
      </summary>
      <div className="stack">
        <div className="row">
          {earlier.length > 1 && (
            <Select
              label={t("Earlier version")}
              bare
              options={Object.fromEntries(earlier.map((version, place) => [place, nameOfVersion(version)]))}
              value={String(at)}
              onChange={(place) => choose(Number(place))}
            />
          )}
          <span className="muted">
            {t("Dated {at}. Replaced by {newer}.", {
              at: format.moment(older.amended?.at ?? older.acceptedAt ?? older.issuedAt!),
              newer: nameOfVersion(newer),
            })}
          </span>
          <button type="button" className="push" onClick={() => onOpen(older)}>
            {t("View {version}", { version: nameOfVersion(older) })}
          </button>
        </div>
        {terms.length > 0 && <p>{terms.join(" ")}</p>}
        {changes.length > 0 && <ChangeTable changes={changes} nameOf={nameOf} currency={to.currency} />}
      </div>
    </details>
  );
}
