import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { groupBy } from "../../../workshop/plans/cutting";
import { standInOffers, type StandInOffer } from "../../../workshop/quotes/stand-ins";
import type { QuoteLine } from "../../../workshop/records";
import { rich } from "../../kit/common/rich";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { send, workshop } from "../records/database";
import { IN_WORKERS } from "../records/solving";
import { describeLine } from "./describe-line";

export function Offer({ offer, onAllow }: { offer: StandInOffer; onAllow: () => unknown }): ReactNode {
  const { asked, standIn, pieces, short } = offer;
  return (
    <section className="note row" aria-label={t("Substitute for {name}", { name: asked.name })}>
      <span>
        {rich(
          "{substitute} is in stock, and can replace {product} for {count, number} of {short, plural, one {# missing piece} other {# missing pieces}}.",
          {
            substitute: <strong>{standIn.name}</strong>,
            product: asked.name,
            count: sumBy(pieces, ({ quantity }) => quantity),
            short,
          },
        )}
      </span>
      <Action className="push" run={onAllow}>
        {t("Use the substitute")}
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
    notify(t("{name} is used as a substitute. The customer's documents say so.", { name: standIn.name }), {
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
  return (
    <div className="note row">
      <div>
        {[...groupBy(standing, ({ insteadOf }) => insteadOf!.name)].map(([name, own]) => (
          <p key={name}>
            {t("In place of {name}: {pieces}.", {
              name,
              pieces: own.map((line) => describeLine(line, format)).join(", "),
            })}
          </p>
        ))}
      </div>
      {onWithdraw && (
        <Action className="push" run={onWithdraw}>
          {t("Remove the substitute")}
        </Action>
      )}
    </div>
  );
}
