import type { CostParts, Summary } from "../../../model/summary";
import { t } from "../../../words/t";

export const COST_PARTS: Record<keyof CostParts, string> = {
  scrap: t("Scrap"),
  offcuts: t("Keeping offcuts"),
  setup: t("Set-up"),
  cutting: t("Cutting"),
  steering: t("Stock preference"),
};

/** The parts that any of these plans has. */
export const partsIn = (summaries: readonly Summary[]): (keyof CostParts)[] =>
  (Object.keys(COST_PARTS) as (keyof CostParts)[]).filter((part) =>
    summaries.some(({ parts }) => Math.abs(parts[part]) > 1e-6),
  );
