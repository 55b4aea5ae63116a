import type { Measure } from "../../model/length-text";
import type { DecimalMark } from "../../model/numbers";
import type { Lines, ListKind } from "../lines";

const SHARED = ["ignore", "product", "size", "grade", "length", "inches", "unit"] as const;

/**
 * What a column can be, in each kind of list. `inches` adds to a length in feet, and `finishedLength` counts only where
 * `length` is empty; where it is the longer one, the user is asked.
 */
export const ROLES = {
  cuts: [...SHARED, "finishedLength", "quantity", "tolerance", "mark", "note", "angle"],
  stock: [...SHARED, "quantity", "offcut", "location", "heat", "date"],
  prices: [...SHARED, "price", "kgPerMetre"],
} as const;

export type Role = (typeof ROLES)[ListKind][number];
export type DateOrder = "dmy" | "mdy";

/** The corrections that hold for any list under the same header. */
export interface Remembered {
  /** By column, from 0. */
  roles?: Record<number, Role>;
  /** Of lengths that name none. It overrides the header's. */
  unit?: Measure;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
}

/** All that the user has corrected and answered. */
export interface Choices extends Remembered {
  /** From 1; null says that there is no header. */
  headerRow?: number | null;
  /** By question id. */
  answers?: Record<string, string>;
  /** Retyped cells, by address such as C4. */
  edits?: Record<string, string>;
}

export interface Question {
  id: string;
  row: number;
  /** Such as C4, or null where the question is about the whole row. */
  cell: string | null;
  /** Opens by naming the cell or row. */
  text: string;
  options: { label: string; choices: Choices }[];
}

export interface Reading<Kind extends ListKind = ListKind> {
  kind: Kind;
  form: "table" | "keyed" | "typed";
  headerRow: number | null;
  /** Equal for lists of one kind under the same header; null with no header. */
  signature: string | null;
  columns: { heading: string; role: Role }[];
  unit: Measure;
  /** False where the unit is only assumed. */
  unitStated: boolean;
  /** Null where nothing shows it. */
  decimal: DecimalMark | null;
  dateOrder: DateOrder | null;
  lines: (Lines[Kind] & { row: number })[];
  /** Every row that is not blank, not the header and not in `lines`. */
  skipped: { row: number; text: string; reason: string }[];
  /** While any is open, the list must not be applied. */
  questions: Question[];
  /** What was assumed, for the user to see. */
  notices: string[];
}

/** Adds a correction, or the option that answers a question. */
export const choose = (choices: Choices, more: Choices): Choices => ({
  ...choices,
  ...more,
  roles: { ...choices.roles, ...more.roles },
  answers: { ...choices.answers, ...more.answers },
  edits: { ...choices.edits, ...more.edits },
});

/** What to store under the reading's signature. */
export function toRemember(choices: Choices, before: Remembered = {}): Remembered {
  const { roles, unit, decimal, dateOrder } = choose(before, choices);
  return { roles, unit, decimal, dateOrder };
}
