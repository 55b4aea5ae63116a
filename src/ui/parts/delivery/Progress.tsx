import "./delivery.css";
import type { ReactNode } from "react";
import { isLate } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import type { Tally } from "../../../workshop/delivery/standing";
import type { Quote } from "../../../workshop/records";
import { useToday } from "./use-today";

/** The share of an order's pieces that is delivered, and then that is ready. The figures stand beside it. */
export function PiecesBar({ tally }: { tally: Tally }): ReactNode {
  return (
    <div className="pieces-bar" aria-hidden>
      {(["delivered", "ready"] as const).map((key) => (
        <span key={key} className={key} style={{ width: `${(100 * tally[key]) / (tally.pieces || 1)}%` }} />
      ))}
    </div>
  );
}

export function LateBadge({ quote }: { quote: Quote }): ReactNode {
  return isLate(quote, useToday()) && <span className="badge bad">{t("Late")}</span>;
}
