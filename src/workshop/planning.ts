import type { Planning, Settings } from "./records";

const USUAL: Required<Planning> = { hours: 8, weekdays: [1, 2, 3, 4, 5], orderCost: 40, holdingPercent: 20 };

/** What looking ahead assumes of the saw's week and of the cost of stock. */
export const planningOf = ({ planning }: Settings): Required<Planning> => ({ ...USUAL, ...planning });
