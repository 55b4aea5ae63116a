import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { groupBy } from "../../../workshop/plans/cutting";
import { standInOffers, type StandInOffer } from "../../../workshop/quotes/stand-ins";
import type { QuoteLine } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { send, workshop } from "../records/database";
import { IN_WORKERS } from "../records/solving";

export function Offer({ offer, onAllow }: { offer: StandInOffer; onAllow: () => unknown }): ReactNode {
  const format = useFormat();
  const { asked, standIn, pieces, short } = offer;
  return (
    <section className="note row" aria-label={t("Stand-in for {name}", { name: asked.name })}>
      <span>
        <strong>{standIn.name}</strong> is in stock, and can stand in for {asked.name}:{" "}
        {format.number(sumBy(pieces, ({ quantity }) => quantity))} of{" "}
        {t("{count, plural, one {# short piece} other {# short pieces}}", { count: short })}.
      </span>
      <Action className="push" run={onAllow}>
        {t("Let it stand in")}
      </Action>
    </section>
  );
}

/** The better grades that could make up a quote's shortage. */
export function QuoteOffers({ view: { quote, products, obstacles, toBuy } }: { view: QuoteView }): ReactNode {
  const { id } = quote;
  const short = [...toBuy, ...obstacles.filter(({ kind }) => kind === "unplaced")].map(({ productId }) => productId);
  const listed = products.flatMap((product) => (short.includes(product.id) ? (product.standIns ?? []) : []));
  const isPlanned = obstacles.every(({ kind }) => kind !== "unplanned");
  const key = listed.length > 0 && isPlanned ? JSON.stringify([listed, quote.parts]) : "";
  const [found, setFound] = useState({ key: "", offers: [] as StandInOffer[] });
  const search = useEffectEvent((signal: AbortSignal) =>
    standInOffers(workshop, quote.parts, { ...IN_WORKERS, signal }),
  );
  useEffect(() => {
    const life = new AbortController();
    if (key) attempt(async () => setFound({ key, offers: await search(life.signal) }));
    return () => life.abort();
  }, [key]);

  async function allow({ asked, standIn, pieces }: StandInOffer): Promise<void> {
    await send("allowStandIn", { id, productId: asked.id, standInId: standIn.id, pieces });
    notify(t("{name} stands in, and the papers say so.", { name: standIn.name }), {
      label: t("Undo"),
      run: () => send("withdrawStandIn", { id, standInId: standIn.id }),
    });
  }

  if (found.key !== key) return null;
  return found.offers.map((offer) => <Offer key={offer.asked.id} offer={offer} onAllow={() => allow(offer)} />);
}

/** Which of a product's lines it cuts in place of another grade. */
export function StandsIn({
  lines,
  onWithdraw,
}: {
  lines: readonly QuoteLine[];
  onWithdraw?: () => unknown;
}): ReactNode {
  const format = useFormat();
  const standing = lines.filter(({ insteadOf }) => insteadOf);
  if (standing.length === 0) return null;
  const describe = ({ quantity, length, mark }: QuoteLine): string =>
    `${format.number(quantity)} × ${format.length(length)} ${mark}`.trim();
  return (
    <div className="note row">
      <div>
        {[...groupBy(standing, ({ insteadOf }) => insteadOf!.name)].map(([name, own]) => (
          <p key={name}>{t("In place of {name}: {own}.", { name, own: own.map(describe).join(", ") })}</p>
        ))}
      </div>
      {onWithdraw && (
        <Action className="push" run={onWithdraw}>
          {t("Do not stand in")}
        </Action>
      )}
    </div>
  );
}
