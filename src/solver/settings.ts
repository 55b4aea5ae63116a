import { later } from "../words/later";

/** What a planner can set on the methods that take settings. */
export interface Settings {
  /** How one bar is filled; `standard` is the method's own way. */
  barStep: "standard" | "ffd" | "tree" | "table" | "enumeration";
  /** How one bar is filled with a set number of pieces. */
  countedStep: "exchange" | "table" | "enumeration";
  /** The thesis's δ, in per cent of the bar. */
  goodEnoughRest: number;
  /** The thesis's φ, in metres. */
  bundlePreference: number;
  randomOrders: number;
  longerOffcuts: boolean;
  lookAhead: boolean;
  exactFinish: boolean;
  /** The thesis's ε. */
  pruningMargin: number;
  /** The k of Next-k Fit. */
  recentBars: number;
}

export type SettingName = keyof Settings;

export const DEFAULT_SETTINGS: Settings = {
  barStep: "standard",
  countedStep: "exchange",
  goodEnoughRest: 2,
  bundlePreference: 10,
  randomOrders: 2000,
  longerOffcuts: false,
  lookAhead: false,
  exactFinish: false,
  pruningMargin: 0.1,
  recentBars: 2,
};

type Control<Value> = [Value] extends [boolean]
  ? { kind: "switch" }
  : [Value] extends [number]
    ? { kind: "number"; min: number; max: number; step: number; unit?: string }
    : { kind: "choice"; choices: readonly { value: Value; label: string }[] };

/** All that a form needs to offer one setting. */
export type SettingField = {
  [Name in SettingName]: { name: Name; label: string; help: string } & Control<Settings[Name]>;
}[SettingName];

const EXACT_STEPS = [
  { value: "table", label: later("Exact, by a table of lengths") },
  { value: "enumeration", label: later("Exact, by trying every combination") },
] as const;

export const SETTING_FIELDS: readonly SettingField[] = [
  {
    name: "barStep",
    label: later("Filling one bar"),
    help: later("How the pieces for a single bar are chosen. The exact ways waste least on that bar, and take longer."),
    kind: "choice",
    choices: [
      { value: "standard", label: later("The method's own way") },
      { value: "ffd", label: later("Longest piece first (FFD)") },
      { value: "tree", label: later("Tree search") },
      ...EXACT_STEPS,
    ],
  },
  {
    name: "countedStep",
    label: later("Filling one bar with a set number of pieces"),
    help: later("Exchange starts with the shortest pieces and swaps others in. The exact ways take longer."),
    kind: "choice",
    choices: [{ value: "exchange", label: later("Exchange") }, ...EXACT_STEPS],
  },
  {
    name: "goodEnoughRest",
    label: later("Rest that ends a tree search"),
    help: later(
      "Tree search takes a bar as full once less than this share of it is left (δ). At 0 it searches to the end.",
    ),
    kind: "number",
    min: 0,
    max: 100,
    step: 0.1,
    unit: "%",
  },
  {
    name: "bundlePreference",
    label: later("Bundle preference"),
    help: later(
      "A lower figure favours large bundles more (φ). It is added to the order's length, so it tells most on small orders.",
    ),
    kind: "number",
    min: 0,
    max: 1_000_000,
    step: 1,
    unit: "m",
  },
  {
    name: "randomOrders",
    label: later("Piece orders to try"),
    help: later("With eight lengths or more, this many orders of the pieces are tried: longest first, then at random."),
    kind: "number",
    min: 1,
    max: 1_000_000,
    step: 1,
  },
  {
    name: "longerOffcuts",
    label: later("Leave longer offcuts"),
    help: later(
      "Moves each pattern that leaves an offcut to the longest bar in stock. The offcut is easier to reuse, but the plan may cost more.",
    ),
    kind: "switch",
  },
  {
    name: "lookAhead",
    label: later("Look ahead"),
    help: later(
      "Whenever a choice would complete the order, weighs the whole plan that it gives, and keeps the cheapest.",
    ),
    kind: "switch",
  },
  {
    name: "exactFinish",
    label: later("Exact finish"),
    help: later("Plans the last few bars exactly, where building bar by bar wastes most."),
    kind: "switch",
  },
  {
    name: "pruningMargin",
    label: later("Pruning margin"),
    help: later(
      "How far algorithm 1 is assumed to be from the optimum (ε); 0.1 is 10 %. A larger margin searches more and takes longer.",
    ),
    kind: "number",
    min: 0,
    max: 100,
    step: 0.01,
  },
  {
    name: "recentBars",
    label: later("Bars kept open"),
    help: later("How many of the latest bars Next-k Fit may still cut from (k)."),
    kind: "number",
    min: 1,
    max: 1000,
    step: 1,
  },
];
