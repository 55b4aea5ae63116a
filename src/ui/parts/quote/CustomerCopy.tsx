import { useMemo, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { isOrder } from "../../../workshop/quotes/versions";
import type { Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Choice } from "../../kit/controls/Choice";
import { DocumentView } from "../paper/DocumentView";
import { quoteDoc, type Priced, type QuotePaper } from "../paper/quote-doc";

interface CustomerCopyProps {
  view: Priced;
  company: Settings["company"];
  /** A later revision or amendment has taken its place. */
  superseded?: boolean;
  onClose: () => void;
}

const KINDS = { confirmation: t("Order confirmation"), quote: t("Quote") };

/** An issued quote, or the confirmation of its order. Until an order is amended, its quote can be had as well. */
export function CustomerCopy({ view, company, superseded, onClose }: CustomerCopyProps): ReactNode {
  const format = useFormat();
  const { quote } = view;
  const isAccepted = isOrder(quote) || quote.acceptedAt !== undefined;
  const [kind, setKind] = useState<QuotePaper["kind"]>(isAccepted ? "confirmation" : "quote");
  const doc = useMemo(
    () => quoteDoc(view, company, format, { kind, superseded }),
    [view, company, format, kind, superseded],
  );
  if (quote.issuedAt === null) return null;
  const tools = isAccepted && !quote.amended && (
    <Choice label={t("Document")} options={KINDS} value={kind} onChange={setKind} />
  );
  return <DocumentView doc={doc} tools={tools} onClose={onClose} />;
}
