import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { isExpired } from "../../../workshop/quotes/versions";
import type { Quote } from "../../../workshop/records";

const STATUSES: Record<Quote["status"], [words: string, tone: string]> = {
  draft: [t("Draft"), "warn"],
  issued: [t("Issued"), ""],
  lost: [t("Lost"), "bad"],
  accepted: [t("Accepted"), "good"],
  released: [t("At the saw"), ""],
  done: [t("Sawn@@order"), "good"],
  cancelled: [t("Cancelled@@order"), "bad"],
};

const STAGES: Record<NonNullable<Quote["delivery"]>, [words: string, tone: string]> = {
  ready: [t("Ready@@order"), "good"],
  part: [t("Part delivered"), ""],
  "part-ready": [t("Part delivered"), ""],
  delivered: [t("Delivered@@order"), "good"],
  doubted: [t("Check the note"), "warn"],
};

/** An order is called ready only once all of it is. */
const standingOf = ({ status, delivery }: Quote): [words: string, tone: string] =>
  delivery && (delivery !== "ready" || status === "done") ? STAGES[delivery] : STATUSES[status];

export function Status(quote: Quote): ReactNode {
  const [now] = useState(Date.now);
  const [words, tone] = isExpired(quote, now) ? [t("Expired"), "warn"] : standingOf(quote);
  return <span className={`badge ${tone}`}>{words}</span>;
}
