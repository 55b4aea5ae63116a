// How long a quote holds, and what became of it.
import { useState, type ReactNode } from "react";
import type { QuoteView } from "../../../storage/quotes";
import { later, said, t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import { priceOf } from "../../../workshop/quotes/price";
import { obstaclesTo } from "../../../workshop/quotes/quote";
import { isExpired, VALID_DAYS } from "../../../workshop/quotes/versions";
import type { Quote, Settings } from "../../../workshop/records";
import { rich } from "../../kit/common/rich";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { textCodec } from "../../kit/controls/codecs";
import { DayField } from "../../kit/controls/DayField";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Select } from "../../kit/controls/Select";
import { send } from "../records/database";
import { moneyChange } from "./ChangeTable";

interface DialogProps {
  quote: Quote;
  onClose: () => void;
}

export function ValidityDialog({ quote, settings, onClose }: DialogProps & { settings: Settings }): ReactNode {
  const [validUntil, set] = useState(() => quote.validUntil ?? dayOf(Date.now(), settings.validDays ?? VALID_DAYS));
  const save = (): Promise<Quote> => send("updateQuote", { id: quote.id, fields: { validUntil } });
  return (
    <FormDialog title={t("How long is the quote valid?")} action={t("Set the date")} onSubmit={save} onClose={onClose}>
      <DayField label={t("Valid until")} value={validUntil} required onChange={set} />
    </FormDialog>
  );
}

const REASONS = [
  later("Price"),
  later("Delivery time"),
  later("Not in stock"),
  later("The job was called off"),
  later("No answer"),
  later("Another reason"),
];

/** A reason is stored in English, and what the customer said follows it as it was typed. */
function reasonIn(stored: string): string {
  const reason = REASONS.find((one) => stored === one || stored.startsWith(`${one}: `));
  return reason ? said(reason) + stored.slice(reason.length) : stored;
}

export function LostDialog({ quote: { id, number }, onClose }: DialogProps): ReactNode {
  const [reason, setReason] = useState<string>(REASONS[0]!);
  const [detail, setDetail] = useState<string>();

  async function lose(): Promise<void> {
    await send("loseQuote", { id, reason: [reason, detail?.trim()].filter(Boolean).join(": ") });
    notify(t("{number} is marked as lost.", { number }), { label: t("Undo"), run: () => send("reopenQuote", { id }) });
  }

  return (
    <FormDialog
      title={t("Why was {number} lost?", { number })}
      action={t("Mark as lost")}
      onSubmit={lose}
      onClose={onClose}
    >
      <Select
        label={t("Reason")}
        options={Object.fromEntries(REASONS.map((one) => [one, said(one)]))}
        value={reason}
        onChange={setReason}
      />
      <Field
        label={t("What the customer said")}
        codec={textCodec}
        value={detail}
        onInput={(text) => setDetail(typeof text === "string" ? text : undefined)}
      />
    </FormDialog>
  );
}

export function Lost({ quote: { id, lost } }: { quote: Quote }): ReactNode {
  const format = useFormat();
  if (!lost) return null;
  return (
    <p className="note row">
      <span>
        <strong>{t("Lost on {day}.", { day: format.day(dayOf(lost.at)) })}</strong> {reasonIn(lost.reason)}
      </span>
      <Action className="push" run={() => send("reopenQuote", { id })}>
        {t("Reopen the quote")}
      </Action>
    </p>
  );
}

/** Stands above the button that accepts it, with what its plans cost today. */
export function Expired({ view, settings }: { view: QuoteView; settings: Settings }): ReactNode {
  const format = useFormat();
  const [now] = useState(Date.now);
  const { quote, products, price } = view;
  if (!isExpired(quote, now)) return null;
  const afresh = { ...quote, price: null };
  const { total, currency } = priceOf(settings, products, afresh);
  const isKnown = obstaclesTo(products, afresh).every(({ kind }) => kind === "shortage");
  return (
    <section className="note warn row" aria-label={t("Expired")}>
      <span>
        <strong>{t("This quote expired on {day}.", { day: format.day(quote.validUntil!) })}</strong>{" "}
        {t("Accepting it keeps the quoted {total}.", { total: format.money(price.total, price.currency) })}{" "}
        {isKnown
          ? rich("Today's price is {total} ({change}).", {
              total: <strong>{format.money(total, currency)}</strong>,
              change: moneyChange(total - price.total, currency, format),
            })
          : t("Today's price is not known until every product has a plan and a price.")}
      </span>
      <Action className="push" run={() => send("reviseQuote", { id: quote.id })}>
        {t("Revise at today's price")}
      </Action>
    </section>
  );
}
