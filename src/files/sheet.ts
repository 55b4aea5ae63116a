import { later, t } from "../words/t";

/** Text as written, a spreadsheet's number, or a spreadsheet's date as YYYY-MM-DD. An empty cell is "". */
export type Cell = string | number | { date: string };

export interface Coding {
  page: string;
  /** Where the text does not show its code page: those that could be meant, each with a sample. */
  rivals: { page: string; sample: string }[];
  reopen: (page: string) => Sheet;
}

/** By the labels that TextDecoder knows them by. */
export const CODE_PAGES: Record<string, string> = {
  "windows-1252": later("Western"),
  "windows-1250": later("Central European"),
  "iso-8859-2": later("Central European (ISO)"),
  "windows-1251": later("Cyrillic"),
  "koi8-r": later("Cyrillic (KOI8)"),
  ibm866: later("Cyrillic (DOS)"),
  gb18030: later("Simplified Chinese"),
  big5: later("Traditional Chinese"),
  shift_jis: later("Japanese"),
  "euc-jp": later("Japanese (EUC)"),
  "euc-kr": later("Korean"),
};

export interface Sheet {
  name: string;
  /** Row 1 comes first. Blank rows are kept, so that rows are numbered as in the user's own program. */
  rows: Cell[][];
  /** What separates the cells of a text file. */
  delimiter?: string;
  /** The sheet is hidden in its workbook. */
  hidden?: boolean;
  hiddenRows?: number[];
  /** The name of the format of fixed records that its rows are lines of. */
  records?: string;
  /** Its cells were told apart by their place on a page. */
  printed?: boolean;
  /** Of text that is not Unicode. */
  coding?: Coding;
  /** What the user should know of how it was opened. */
  notice?: string;
}

export const FILE_LIMITS = {
  bytes: 25 * 2 ** 20,
  unpackedBytes: 100 * 2 ** 20,
  rows: 2 ** 21,
  columns: 2 ** 14,
  /** Rows times columns of a workbook's sheets, empty cells included. */
  cells: 20_000_000,
  /** In one order, those in zips and mails included. */
  files: 10_000,
  /** Zips and mails within each other. */
  nesting: 3,
  pages: 200,
} as const;

export const megabytes = (bytes: number): string => t("{size} MB", { size: bytes / 2 ** 20 });

export const textOf = (cell: Cell = ""): string => (typeof cell === "object" ? cell.date : String(cell).trim());

/** What a spreadsheet shows for a formula that failed, in English, French, German and others. */
export const isError = (cell: Cell | undefined): boolean =>
  typeof cell === "string" &&
  /^\s*(?:#(?:N\/[ADB]|NV|DIV\/0!?|[¡¿]?\p{Lu}{3,}[!?]|Н\/Д|ДЕЛ\/0!|DATE|#+)|Err:\d{3})\s*$/u.test(cell);

export const isBlank = (cell: Cell | undefined): boolean => textOf(cell) === "";

/** The filled cells of a row, as one line. */
export const rowText = (row: readonly Cell[]): string =>
  row
    .map((cell) => textOf(cell))
    .filter(Boolean)
    .join(" ");

export const columnName = (column: number): string =>
  (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

export const columnNamed = (letters: string): number =>
  letters.split("").reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
