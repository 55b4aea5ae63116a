import type { Measure } from "../../model/length-text";
import type { DecimalMark } from "../../model/numbers";
import { CUSTOMER_ROLES } from "../customers/headings";
import type { Lines, ListKind } from "../lines";

const SHARED = ["ignore", "product", "size", "grade", "length", "inches", "unit"] as const;

/**
 * What a column can be, in each kind of list. `inches` adds to a length in feet, and `finishedLength` counts only where
 * `length` is empty; where it is the longer one, the user is asked. `direction` says in words how a row's mitres lie,
 * and `count` is a quantity of the size that heads it.
 */
export const ROLES = {
  cuts: [...SHARED, "finishedLength", "quantity", "tolerance", "mark", "note", "angle", "direction", "count"],
  stock: [...SHARED, "quantity", "offcut", "location", "heat", "date", "number"],
  prices: [...SHARED, "price", "kgPerMetre"],
  past: [...SHARED, "quantity", "tolerance", "date"],
  customers: CUSTOMER_ROLES,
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
  /** Of the lengths of a list that names no unit. It does not overrule one that does. */
  bareUnit?: Measure;
  /** Of text that is not Unicode. */
  codePage?: string;
  /** In an order of several lists: those of each, by its place. They overrule the others. */
  parts?: Record<number, Choices>;
}

export interface Question {
  id: string;
  row: number;
  /** Such as C4, or null where the question is about the whole row. */
  cell: string | null;
  /** Opens by naming the cell or row. */
  text: string;
  /** `forAll` gives the same answer wherever an order raises the question. */
  options: { label: string; choices: Choices; forAll?: Choices }[];
}

/** A question that has a likely answer. The list is read with that, until the user gives another. */
export interface Doubt extends Question {
  /** The label of the option in force. */
  taken: string;
  answered: boolean;
  /** A wrong answer makes wrong pieces, and nothing speaks for the likely one: the preview insists on the user's. */
  open: boolean;
}

/** Where a row stands. In an order of several lists, `part` is its list's place among them. */
export interface Origin {
  row: number;
  part?: number;
}

export interface Reading<Kind extends ListKind = ListKind> {
  kind: Kind;
  form: "table" | "keyed" | "typed" | "records";
  /** The program or standard whose format it is, where that was known. */
  format?: string;
  /** Why it is no such list. It then has no lines, until the user overrules this with `READ_ANYWAY`. */
  refusal?: string;
  /** Of text that is not Unicode. */
  codePage?: string;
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
  lines: (Lines[Kind] & Origin)[];
  /** Every row that is not blank, not the header and not in `lines`. */
  skipped: (Origin & { text: string; reason: string })[];
  /** While any is open, the list must not be applied. */
  questions: Question[];
  doubts: Doubt[];
  /** What was assumed, for the user to see. */
  notices: string[];
  /** The first of the notices that name a row left out. */
  warning?: string;
}

/** Adds a correction, or the option that answers a question. */
export const choose = (choices: Choices, more: Choices): Choices => ({
  ...choices,
  ...more,
  roles: { ...choices.roles, ...more.roles },
  answers: { ...choices.answers, ...more.answers },
  edits: { ...choices.edits, ...more.edits },
  parts: {
    ...choices.parts,
    ...Object.fromEntries(
      Object.entries(more.parts ?? {}).map(([part, own]) => [part, choose(choices.parts?.[Number(part)] ?? {}, own)]),
    ),
  },
});

/** Those that hold for one list of an order. */
export const choicesOf = (choices: Choices, part: number): Choices =>
  choose({ ...choices, parts: {} }, choices.parts?.[part] ?? {});

export const READ_ANYWAY: Choices = { answers: { list: "take" } };

/** What must be answered before the list is applied. */
export const openQuestions = ({ questions, doubts }: Pick<Reading, "questions" | "doubts">): Question[] => [
  ...questions,
  ...doubts.filter(({ open }) => open),
];

/** What to store under the reading's signature. */
export function toRemember(choices: Choices, before: Remembered = {}): Remembered {
  const { roles, unit, decimal, dateOrder } = choose(before, choices);
  return { roles, unit, decimal, dateOrder };
}
