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

export function Status(quote: Quote): ReactNode {
  const [now] = useState(Date.now);
  const [words, tone] = isExpired(quote, now) ? ["Expired", "warn"] : STATUSES[quote.status];
  return <span className={`badge ${tone}`}>{words}</span>;
}
