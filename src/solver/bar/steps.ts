import type { Settings } from "../settings";
import { fillByEnumeration } from "./enumeration";
import { fillByExchange } from "./exchange";
import { fillByFfd } from "./ffd";
import type { BarStep, CountedStep } from "./fill";
import { fillByTable } from "./table";
import { fillByTree } from "./tree";

const EXACT = { table: fillByTable, enumeration: fillByEnumeration };
const BAR_STEPS = { ffd: fillByFfd, tree: fillByTree, ...EXACT };
const COUNTED_STEPS = { exchange: fillByExchange, ...EXACT };

export const barStepFor = ({ barStep }: Settings, standard: "ffd" | "tree"): BarStep =>
  BAR_STEPS[barStep === "standard" ? standard : barStep];

export const countedStepFor = ({ countedStep }: Settings): CountedStep => COUNTED_STEPS[countedStep];
