import type { ReactNode } from "react";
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

export function Status({ status }: Pick<Quote, "status">): ReactNode {
  const [words, tone] = STATUSES[status];
  return <span className={`badge ${tone}`}>{words}</span>;
}
