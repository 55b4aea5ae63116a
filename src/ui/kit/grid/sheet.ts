// A grid's rows, and the changes that can be made to them.
import type { ReactNode } from "react";
import { speech, t } from "../../../words/t";
import { entryOf, isMistyped, type Codec, type Entry } from "../controls/codecs";

/** A row as it is being typed. Keys that no column names are carried along. */
export type Draft<Row> = { [Key in keyof Row]?: Entry<Row[Key]> };

export interface Question<Row> {
  text: string;
  isOpenFor(this: void, row: Draft<Row>): boolean;
  /** The cell's text, by the label of the answer. */
  answers: Record<string, string>;
}

export interface GridColumn<Row> {
  key: keyof Row;
  heading: string;
  codec: Codec<unknown>;
  /** `80px`, `1fr` or `minmax(80px, 1fr)`. A longer word in the heading widens the column. */
  width: string;
  /** What an empty cell stands for. */
  placeholder?: string;
  /** The fault of an empty cell in a row that is not blank. */
  missing?: string;
  /** Shown under the grid while the cursor is in the column. */
  help?: string;
  /** A fault that shows only in the light of the row's other cells. */
  check?(this: void, row: Draft<Row>): string | undefined;
  /** Put to the user when a paste leaves this cell empty in rows that need it. */
  question?: Question<Row>;
  /** The cell's text after a press or Space. `start`: on its left half, or with Shift. */
  press?(this: void, row: Draft<Row>, start: boolean): string;
  /** Shown in place of the text. */
  face?(this: void, row: Draft<Row>): ReactNode;
}

export interface Place {
  row: number;
  column: number;
}

/** A rectangle of cells, its edges included. */
export interface Block {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

type Columns<Row> = readonly GridColumn<Row>[];

export const blockOf = (a: Place, b: Place): Block => ({
  top: Math.min(a.row, b.row),
  bottom: Math.max(a.row, b.row),
  left: Math.min(a.column, b.column),
  right: Math.max(a.column, b.column),
});

export const isPressed = <Row>(column?: GridColumn<Row>): boolean =>
  column?.codec.kind === "flag" || column?.press !== undefined;

export const isBlank = <Row>(columns: Columns<Row>, row: Draft<Row> = {}): boolean =>
  columns.every(({ key }) => row[key] === undefined || row[key] === false);

export function faultOf<Row>(
  columns: Columns<Row>,
  row: Draft<Row>,
  { key, missing, check }: GridColumn<Row>,
): string | undefined {
  const entry = row[key];
  if (isMistyped(entry)) return entry.error;
  return (entry === undefined && !isBlank(columns, row) ? missing : undefined) ?? check?.(row);
}

/** Each cell at fault, as a sentence that names it. */
export function faultsOf<Row>(label: string, columns: Columns<Row>, rows: readonly Draft<Row>[]): string[] {
  return rows.flatMap((row, at) =>
    columns.flatMap((column) => {
      const fault = faultOf(columns, row, column);
      // German nouns keep their capital.
      const heading = speech().language === "de" ? column.heading : column.heading.toLowerCase();
      return fault ? t("{label}, row {row}, {heading}: {fault}", { label, row: at + 1, heading, fault }) : [];
    }),
  );
}

/** Types a block of texts in from a cell on, adding rows as needed and dropping blank ones at the end. */
export function typeIn<Row>(
  columns: Columns<Row>,
  rows: readonly Draft<Row>[],
  from: Place,
  texts: string[][],
): Draft<Row>[] {
  const next = Array.from({ length: Math.max(rows.length, from.row + texts.length) }, (_, at): Draft<Row> => {
    const cells = (texts[at - from.row] ?? []).flatMap((text, offset) => {
      const column = columns[from.column + offset];
      return column ? [[column.key, entryOf(column.codec, text)] as const] : [];
    });
    const row = rows[at] ?? {};
    return cells.length === 0 ? row : { ...row, ...Object.fromEntries(cells) };
  });
  return next.slice(0, next.findLastIndex((row) => !isBlank(columns, row)) + 1);
}

export const filled = ({ top, left, bottom, right }: Block, text: string): string[][] =>
  Array.from({ length: bottom - top + 1 }, () => Array.from({ length: right - left + 1 }, () => text));

/** Empties the cells. Whole rows are taken out. */
export function clear<Row>(columns: Columns<Row>, rows: readonly Draft<Row>[], block: Block): Draft<Row>[] {
  const { top, left, bottom, right } = block;
  if (right - left + 1 === columns.length) return rows.toSpliced(top, bottom - top + 1);
  return typeIn(columns, rows, { row: top, column: left }, filled(block, ""));
}

/** Where a row is once the rows have changed, if it is still there. The blank row stays after the last. */
export function rowAfter<Row>(
  before: readonly Row[],
  after: readonly Row[],
  at: number,
  idOf: (row: Row) => unknown,
): number | undefined {
  if (at >= before.length) return after.length;
  const found = after.findIndex((row) => idOf(row) === idOf(before[at]!));
  return found < 0 ? undefined : found;
}
