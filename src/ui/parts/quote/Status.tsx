import { useState, type ReactNode } from "react";
import { isExpired } from "../../../workshop/quotes/versions";
import type { Quote } from "../../../workshop/records";

const STATUSES: Record<Quote["status"], [words: string, tone: string]> = {
  draft: ["Draft", "warn"],
  issued: ["Issued", ""],
  lost: ["Lost", "bad"],
  accepted: ["Accepted", "good"],
  released: ["At the saw", ""],
  done: ["Sawn", "good"],
  cancelled: ["Cancelled", "bad"],
};

const STAGES: Record<NonNullable<Quote["delivery"]>, [words: string, tone: string]> = {
  ready: ["Ready", "good"],
  part: ["Part delivered", ""],
  "part-ready": ["Part delivered", ""],
  delivered: ["Delivered", "good"],
  doubted: ["Check the note", "warn"],
};

/** An order is called ready only once all of it is. */
const standingOf = ({ status, delivery }: Quote): [words: string, tone: string] =>
  delivery && (delivery !== "ready" || status === "done") ? STAGES[delivery] : STATUSES[status];

export function Status(quote: Quote): ReactNode {
  const [now] = useState(Date.now);
  const [words, tone] = isExpired(quote, now) ? ["Expired", "warn"] : standingOf(quote);
  return <span className={`badge ${tone}`}>{words}</span>;
}
