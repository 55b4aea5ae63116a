import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { useToday } from "../../parts/delivery/use-today";

/** Bars that are expected on a past day are in time for every quote, so a slip in the year must be seen. */
export function PastDay({ day }: { day: string }): ReactNode {
  const today = useToday();
  return (
    day < today && <p className="note warn">{t("That date has passed. Quotes will count on these bars at once.")}</p>
  );
}
