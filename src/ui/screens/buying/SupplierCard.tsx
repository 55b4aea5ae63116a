import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Purchase } from "../../../workshop/buying/records";
import { textCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { TextArea } from "../../kit/controls/TextArea";
import { send } from "../../parts/records/database";

/** What the printed order says of its supplier, besides the name. */
export function SupplierCard({ purchase }: { purchase: Purchase }): ReactNode {
  const { id, supplier, address = "", contact, account } = purchase;
  const field = (key: "contact" | "account", label: string, value?: string): ReactNode => (
    <Field
      label={label}
      codec={textCodec}
      value={value}
      onCommit={(text = "") => send("addressPurchase", { id, fields: { [key]: text } })}
    />
  );
  return (
    <section className="card stack" aria-label={t("Supplier")}>
      <h2>{supplier}</h2>
      <div className="fields buying-supplier">
        <TextArea
          label={t("Address")}
          value={address}
          onCommit={(text) => send("addressPurchase", { id, fields: { address: text } })}
        />
        {field("contact", t("Contact"), contact)}
        {field("account", t("Our account number"), account)}
      </div>
      <p className="muted small">
        {t("These details are printed on the order, and copied to the next one for this supplier.")}
      </p>
    </section>
  );
}
