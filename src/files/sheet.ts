/** Text as written, a spreadsheet's number, or a spreadsheet's date as YYYY-MM-DD. An empty cell is "". */
export type Cell = string | number | { date: string };

export interface Sheet {
  name: string;
  /** Row 1 comes first. Blank rows are kept, so that rows are numbered as in the user's own program. */
  rows: Cell[][];
  /** What parted the cells of a text file. */
  delimiter?: string;
  /** The sheet is hidden in its workbook. */
  hidden?: boolean;
  hiddenRows?: number[];
}

export const FILE_LIMITS = {
  bytes: 25 * 2 ** 20,
  unpackedBytes: 100 * 2 ** 20,
  rows: 2 ** 21,
  columns: 2 ** 14,
  /** Rows times columns of a workbook's sheets, empty cells included. */
  cells: 20_000_000,
} as const;

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;

export const textOf = (cell: Cell = ""): string => (typeof cell === "object" ? cell.date : String(cell).trim());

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
