import type { ReactNode } from "react";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import type { Clash, QuoteLine } from "../../../workshop/records";
import { useFormat, type Format } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { send } from "../records/database";

const FIELDS: Record<string, string> = {
  customer: t("Customer"),
  address: t("Customer's address"),
  reference: t("Their reference"),
  note: t("Note to the customer"),
  due: t("Due"),
  marginPercent: t("Margin"),
  discountPercent: t("Discount"),
};

function lineText(line: QuoteLine | null, format: Format): string {
  if (!line) return t("no line");
  const angles = line.angles?.map((angle) => `${format.number(Math.abs(angle))}°`).join(" / ");
  const size = `${format.number(line.quantity)} × ${format.length(line.length)}`;
  return [size, angles, line.tight && t("tight tolerance"), line.mark, line.note].filter(Boolean).join(", ");
}

const valueText = (json: string): string => (["null", '""'].includes(json) ? t("nothing") : json.replace(/^"|"$/g, ""));

/** Where two people changed the same thing on a draft, both see what gave way. */
export function Clashes({ view: { quote, products } }: { view: QuoteView }): ReactNode {
  const format = useFormat();
  const clashes = quote.clashes?.filter((clash) => !("field" in clash) || clash.field in FIELDS) ?? [];
  if (clashes.length === 0) return null;
  const describe = (clash: Clash): [string, string, string] =>
    "field" in clash
      ? [FIELDS[clash.field]!, valueText(clash.lost), valueText(clash.kept)]
      : [
          products.find(({ id }) => id === clash.productId)?.name ?? t("A line"),
          lineText(clash.lost, format),
          lineText(clash.kept, format),
        ];
  return (
    <section className="note warn stack" role="alert" aria-label={t("Changed by two people")}>
      <strong>{t("Two people changed the same thing. The later change stands: check it.")}</strong>
      <ul>
        {clashes.map(describe).map(([what, lost, kept], at) => (
          <li key={at}>{t("{what}: “{kept}” replaced “{lost}”.", { what, kept, lost })}</li>
        ))}
      </ul>
      <div className="row">
        <Action run={() => send("dismissClashes", { id: quote.id, count: quote.clashes!.length })}>
          {t("I have checked it")}
        </Action>
      </div>
    </section>
  );
}
