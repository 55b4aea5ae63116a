import { hasTwin } from "../audit";
import type { Bundle, Cutting } from "../records";
import { isUncut, withRests } from "./cutting";

/** Whether the bundles are as a planner makes them: uncut, fit to be sawn in their order, and keeping no more than is left. */
export function isAsPlanned(cutting: Cutting): boolean {
  const { bundles } = withRests(cutting);
  const keepsItsRest = ({ bars }: Bundle, at: number): boolean =>
    bars.every(({ keep }) => keep <= bundles[at]!.bars[0]!.keep);
  return (
    bundles.length === cutting.bundles.length &&
    !hasTwin(bundles) &&
    bundles.every(isUncut) &&
    cutting.bundles.every(keepsItsRest)
  );
}
