import { useRef, useState, type ReactNode } from "react";
import { getQuote, type QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { planQuote } from "../../../workshop/quotes/planning";
import { marginLeft } from "../../../workshop/quotes/price";
import { COVER } from "../../kit/common/cover";
import { useFormat } from "../../kit/common/format";
import { attempt, clearNotice } from "../../kit/common/notices";
import { useKeys } from "../../kit/common/use-keys";
import { Action } from "../../kit/controls/Action";
import { ask, send, workshop } from "../records/database";
import { sendWithUndo } from "../records/undo";
import { IN_WORKERS } from "../records/solving";
import { catchUp } from "./planned-for";
import { PriceDialog } from "./PriceDialog";
import { PriceStats } from "./PriceStats";

interface PriceBarProps {
  view: QuoteView;
  /** A line is mistyped, and so missing from the price. */
  faulty: boolean;
  onPrint: () => void;
}

const MISTYPED = t("A line is mistyped, or has no length. Correct it first: the price leaves it out.");
const WAYS_OUT = t("Add a trade length to the product, or a spare bar under its stock.");

/** A mistyped field is not stored, so the quote would go out with the value before it. */
function refuseMistypedField(): void {
  const field = document.querySelector<HTMLInputElement>('main .field input:is([aria-invalid="true"], :invalid)');
  if (!field) return;
  field.focus();
  throw new Error(t("Correct “{field}” first.", { field: field.labels?.[0]?.textContent }));
}

/** The price, what stands in the way of it, and the steps from draft to order. It stays in view. */
export function PriceBar({ view, faulty, onPrint }: PriceBarProps): ReactNode {
  const format = useFormat();
  const { quote, price, products, obstacles, toBuy } = view;
  const steps = useRef<HTMLDivElement>(null);
  const shortage = useRef<HTMLElement>(null);
  const [pricing, setPricing] = useState(false);
  const overruled = price.parts.flatMap(({ lines }) => lines).filter(({ list }) => list !== undefined).length;
  const nameOf = (productId: string | null): string => products.find(({ id }) => id === productId)?.name ?? "";

  async function advance(step: "issueQuote" | "acceptQuote"): Promise<void> {
    if (faulty) throw new Error(MISTYPED);
    await catchUp(quote.id);
    refuseMistypedField();
    clearNotice();
    const args = { id: quote.id, total: (await ask(getQuote, quote.id))?.price.total };
    const result = await (step === "issueQuote"
      ? send(step, args)
      : sendWithUndo(step, args, ({ ok }) => (ok ? t("Accepted. Its bars are reserved.") : null)));
    if (result.ok) return;
    if (result.reason === "not-ready") {
      shortage.current?.querySelector("button")?.focus();
      throw new Error(result.obstacles.map(({ message }) => message).join("\n"));
    }
    await planQuote(workshop, quote.id, { ...IN_WORKERS, productIds: result.productIds });
    const names = result.productIds.map(nameOf).join(", ");
    throw new Error(
      t("The stock of {names} has changed, so the quote was replanned. Check it, and press again.", { names }),
    );
  }

  const print = (): Promise<void> => advance("issueQuote").then(onPrint);
  useKeys((event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    if (document.querySelector(COVER)) return;
    event.preventDefault();
    // Leaving a field stores it, but takes back a half-typed day.
    if (document.activeElement?.matches("input:invalid")) return attempt(refuseMistypedField);
    const button = steps.current!.querySelector("button")!;
    button.focus();
    button.click();
  });

  const short = obstacles.filter(({ kind }) => kind === "shortage").map(({ productId }) => productId!);
  const others = obstacles
    .filter(({ kind }) => kind === "unpriced" || kind === "unplaced")
    .map(({ kind, message }) => (kind === "unplaced" ? `${message} ${WAYS_OUT}` : message));
  const faults = [...(faulty ? [MISTYPED] : []), ...others];
  const incomplete =
    faults.length > 0 || (quote.status === "draft" && obstacles.some(({ kind }) => kind === "unplanned"));
  const bars = toBuy
    .filter(({ productId }) => short.includes(productId))
    .map(({ productId, count, length }) => `${format.number(count)} × ${format.length(length)} ${nameOf(productId)}`);

  async function goAhead(): Promise<void> {
    clearNotice();
    steps.current!.querySelector("button")!.focus();
    for (const productId of short) await send("updatePart", { id: quote.id, productId, fields: { buy: true } });
  }

  return (
    <>
      {faults.length > 0 && <p className="note bad">{faults.join("\n")}</p>}
      {short.length > 0 && (
        <section ref={shortage} className="note warn row" aria-label={t("Shortage")}>
          <span>
            <strong>{t("Short in stock.")}</strong>{" "}
            {t("To buy by {day}: {bars}.", { day: format.day(quote.due), bars: bars.join(", ") })}
          </span>
          <Action className="push" run={goAhead}>
            {t("Agree to buy these bars")}
          </Action>
        </section>
      )}
      <section className="card row price-bar" aria-label={t("Price")} aria-busy={incomplete}>
        <div className={incomplete ? "price-incomplete" : undefined}>
          <PriceStats price={price} />
        </div>
        <button type="button" className="quiet" onClick={() => setPricing(true)}>
          {t("Prices…")}
        </button>
        {overruled > 0 && (
          <span className="badge">
            {t("{count, plural, one {# manual price} other {# manual prices}}", { count: overruled })}
          </span>
        )}
        {!incomplete && marginLeft(price) < 0 && <span className="badge bad">{t("Below cost")}</span>}
        {!incomplete && price.total > 0 && price.marginPercent === 0 && overruled === 0 && price.discount === 0 && (
          <span className="badge warn">{t("No margin set")}</span>
        )}
        {faults.length > 0 && <span className="badge bad">{t("Incomplete")}</span>}
        <div ref={steps} className="row push">
          <Action className={quote.status === "draft" ? "primary" : undefined} run={print}>
            {quote.status === "draft" ? t("Issue and print") : t("Print")} <kbd>{t("Ctrl+Enter")}</kbd>
          </Action>
          <Action className={quote.status === "draft" ? undefined : "primary"} run={() => advance("acceptQuote")}>
            {t("Accept as an order")}
          </Action>
        </div>
      </section>
      {pricing && <PriceDialog view={view} onClose={() => setPricing(false)} />}
    </>
  );
}
