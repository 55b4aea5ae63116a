import { useEffect, useRef, useState, type ReactNode } from "react";
import { Link } from "wouter";
import { getCustomerOf } from "../../../storage/customers";
import { speech, t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import type { QuoteFields as Fields } from "../../../workshop/quotes/drafts";
import type { Quote, Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { numberCodec, textCodec } from "../../kit/controls/codecs";
import { DayField } from "../../kit/controls/DayField";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import { TextArea } from "../../kit/controls/TextArea";
import { CustomerPicker } from "../customer/CustomerPicker";
import { ask, send, useLive } from "../records/database";

/** Whom a quote is for, by when and on what terms. A new one starts with the focus on its customer. */
export function QuoteFields({ quote, settings }: { quote: Quote; settings: Settings }): ReactNode {
  const format = useFormat();
  const ref = useRef<HTMLElement>(null);
  const [isNew] = useState(quote.customer === "");
  const [today] = useState(() => dayOf(Date.now()));
  const [more, setMore] = useState(quote.note + (quote.deliverTo ?? "") !== "");
  useEffect(() => {
    if (isNew) ref.current!.querySelector("input")!.focus();
  }, [isNew]);
  const set = (fields: Fields): Promise<unknown> =>
    send("updateQuote", { id: quote.id, fields, spoken: speech().language });
  const customer = useLive(() => ask(getCustomerOf, quote), [quote.customerId, quote.customer]);
  const { deliverTo = "" } = quote;
  const sites = [...new Set([...(customer?.deliveries ?? []), deliverTo])].filter(Boolean);
  const fixed = quote.status !== "draft";
  return (
    <section ref={ref} className="card stack" aria-label={t("Customer and terms")}>
      <div className="fields quote-fields">
        <CustomerPicker
          label={t("Customer")}
          value={quote.customer}
          isNew={!fixed && customer?.typedOn === quote.id}
          disabled={fixed && quote.customer !== ""}
          onPick={(name) => set({ customer: name })}
        />
        <Field
          label={t("Their reference")}
          codec={textCodec}
          value={quote.reference}
          onCommit={(text) => set({ reference: text ?? "" })}
        />
        <DayField
          label={t("Due")}
          value={quote.due}
          required
          help={quote.due < today ? t("This date is in the past.") : undefined}
          onChange={(due) => attempt(() => set({ due }))}
        />
        <Field
          label={t("Margin")}
          codec={numberCodec(format, { least: -100, most: 10_000, unit: "%" })}
          value={quote.price?.marginPercent ?? quote.marginPercent ?? undefined}
          placeholder={format.number(settings.marginPercent)}
          disabled={fixed}
          onCommit={(percent) => set({ marginPercent: percent ?? null })}
        />
        <Field
          label={t("Discount")}
          codec={numberCodec(format, { most: 100, unit: "%" })}
          value={quote.discountPercent || undefined}
          placeholder="0"
          disabled={fixed}
          onCommit={(percent) => set({ discountPercent: percent ?? 0 })}
        />
        <button type="button" className="quiet" aria-expanded={more} onClick={() => setMore(!more)}>
          {t("Address and note")} <span aria-hidden>{more ? "▴" : "▾"}</span>
        </button>
      </div>
      {more && (
        <div className="fields quote-texts">
          <TextArea label={t("Customer's address")} value={quote.address} onCommit={(address) => set({ address })} />
          <div className="stack">
            <TextArea
              label={t("Deliver to, if elsewhere")}
              value={deliverTo}
              onCommit={(site) => set({ deliverTo: site })}
            />
            {sites.length > 0 && (
              <Select
                bare
                label={t("Known delivery addresses")}
                options={{
                  "": t("To the customer's address"),
                  ...Object.fromEntries(sites.map((site) => [site, site.replaceAll("\n", ", ")])),
                }}
                value={deliverTo}
                onChange={(site) => attempt(() => set({ deliverTo: site }))}
              />
            )}
          </div>
          <TextArea label={t("Note to the customer")} value={quote.note} onCommit={(note) => set({ note })} />
        </div>
      )}
      {more && customer && (
        <p className="small">
          <Link href={`/customers/${customer.id}`}>{t("Open this customer's details and earlier quotes")}</Link>
        </p>
      )}
    </section>
  );
}
