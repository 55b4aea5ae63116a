import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { overrunOf } from "../../../workshop/quotes/amend/lines";
import type { LineProgress } from "../../../workshop/quotes/quote";
import type { Quote } from "../../../workshop/records";
import { Action } from "../../kit/controls/Action";
import { beginAmending } from "./use-amendment";

/** A price never rises unseen, so pieces that a tablet sawed before it heard of an amendment wait for the agent. */
export function Overrun({ order, lines }: { order: Quote; lines: LineProgress[] }): ReactNode {
  const pieces = overrunOf(order, lines);
  if (pieces === 0) return null;
  return (
    <p className="note warn row">
      <span>
        <strong>
          {t(
            "Cut before the amendment reached the saw: {pieces, plural, one {# dropped piece} other {# dropped pieces}}.",
            {
              pieces,
            },
          )}
        </strong>{" "}
        {t("They are not charged yet.")}
      </span>
      <Action className="push" run={() => beginAmending(order)}>
        {t("Charge them…")}
      </Action>
    </p>
  );
}
