import "../../parts/customer/customer.css";
import type { ReactNode } from "react";
import { LANGUAGES } from "../../../words/speaker";
import { t } from "../../../words/t";
import type { Customer, CustomerDetails } from "../../../workshop/customers/records";
import type { Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { numberCodec, textCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import { TextArea } from "../../kit/controls/TextArea";
import { send } from "../../parts/records/database";

export function CustomerFields({ customer, settings }: { customer: Customer; settings: Settings }): ReactNode {
  const format = useFormat();
  const set = (fields: Partial<CustomerDetails>): Promise<unknown> =>
    send("updateCustomer", { id: customer.id, fields });
  const text = (label: string, key: "name" | "account" | "contact" | "phone" | "email" | "taxNumber"): ReactNode => (
    <Field
      label={label}
      codec={textCodec}
      value={customer[key]}
      required={key === "name"}
      onCommit={(typed) => set({ [key]: typed ?? "" })}
    />
  );
  const percent = numberCodec(format, { most: 100, unit: "%" });
  const sites = [...customer.deliveries, ""];
  return (
    <section className="card stack" aria-label={t("Details")}>
      <div className="customer-fields">
        {text(t("Name"), "name")}
        {text(t("Account number"), "account")}
        {text(t("Contact"), "contact")}
        {text(t("Phone"), "phone")}
        {text(t("Email"), "email")}
        <Select
          label={t("Language of documents")}
          options={{ "": t("As on the screen"), ...LANGUAGES }}
          value={customer.language ?? ""}
          onChange={(language) => attempt(() => set({ language: language || null }))}
        />
        {text(t("Tax number"), "taxNumber")}
        <Field
          label={t("Tax rate")}
          codec={percent}
          value={customer.taxPercent ?? undefined}
          placeholder={format.number(settings.taxPercent, 3)}
          onCommit={(rate) => set({ taxPercent: rate ?? null })}
        />
        <Field
          label={t("Usual discount")}
          codec={percent}
          value={customer.discountPercent || undefined}
          placeholder="0"
          onCommit={(discount) => set({ discountPercent: discount ?? 0 })}
        />
      </div>
      <div className="customer-fields">
        <TextArea
          label={t("Terms, if not your standard ones")}
          value={customer.terms}
          onCommit={(terms) => set({ terms })}
        />
        <TextArea label={t("Invoice address")} value={customer.address} onCommit={(address) => set({ address })} />
        {sites.map((site, at) => (
          <TextArea
            key={at}
            label={site === "" ? t("New delivery address") : t("Delivery address {number}", { number: at + 1 })}
            value={site}
            onCommit={(typed) => set({ deliveries: sites.with(at, typed) })}
          />
        ))}
      </div>
      <p className="muted small">{t("Drafts follow these details. Issued quotes and orders keep theirs.")}</p>
    </section>
  );
}
