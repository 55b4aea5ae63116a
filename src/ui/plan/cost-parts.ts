import type { CostParts } from "../../model/summary";

export const COST_PARTS: Record<keyof CostParts, string> = {
  scrap: "Scrap",
  offcuts: "Keeping offcuts",
  setup: "Set-up",
  cutting: "Cutting",
  steering: "Stock preference",
};
