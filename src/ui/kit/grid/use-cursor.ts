import { useState, type ClipboardEvent, type KeyboardEvent } from "react";
import { t } from "../../../words/t";
import { attempt } from "../common/notices";
import { textOf } from "../controls/codecs";
import { copyBlock, readBlock, suitsColumns } from "./clipboard";
import {
  blockOf,
  clear,
  filled,
  isBlank,
  isPressed,
  rowAfter,
  typeIn,
  type Block,
  type Draft,
  type GridColumn,
  type Place,
} from "./sheet";

export interface Sheet<Row> {
  label: string;
  columns: readonly GridColumn<Row>[];
  rows: readonly Draft<Row>[];
  /** Called on each keystroke. Changes with the same `step` are one step to undo. */
  onChange: (rows: Draft<Row>[], step?: unknown) => void;
  maxRows: number;
  /** For rows that someone else may add or remove meanwhile: the cursor then stays with its row. */
  idOf?: (row: Draft<Row>) => unknown;
  /** Takes text pasted in the first column that is not plainly cells: a list with a header, or lines from a mail. */
  onPasteList?: (text: string) => void;
}

/** An edit of one cell. It ends when the rows change from outside, as on an undo. */
interface Typing {
  text: string;
  /** The cell's text before. */
  before: string;
  /** The cell's text as this edit last left it. */
  stands: string;
  /** Left and right move the caret, not the cursor. */
  caret: boolean;
  step: object;
}

export interface Cursor {
  place: Place;
  block: Block;
  typing: Typing | null;
  /** A paste has left a column's question open. */
  asking: boolean;
  /** What the cursor's input holds. */
  text: string;
  moveTo: (place: Place, extend?: boolean) => void;
  selectRow: (row: number, extend: boolean) => void;
  type: (text: string) => void;
  edit: () => void;
  /** Presses a cell that takes a press. */
  toggle: (place: Place, start: boolean) => void;
  endTyping: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
  onCopy: (event: ClipboardEvent) => void;
  onPaste: (event: ClipboardEvent) => void;
}

const ORIGIN: Place = { row: 0, column: 0 };
const PAGE = 10;

/** The selection of a grid, and what a spreadsheet's keys and clipboard do to it. The row after the last is blank. */
export function useCursor<Row>(sheet: Sheet<Row>, focused: boolean): Cursor {
  const { label, columns, rows, maxRows, idOf, onPasteList } = sheet;
  const [selection, select] = useState({ anchor: ORIGIN, corner: ORIGIN, runStart: 0, escaped: false });
  const [typing, setTyping] = useState<Typing | null>(null);
  const [lastRow, lastColumn] = [Math.min(rows.length, maxRows - 1), columns.length - 1];
  const within = ({ row, column }: Place): Place => ({
    row: Math.max(0, Math.min(lastRow, row)),
    column: Math.max(0, Math.min(lastColumn, column)),
  });
  const [place, corner] = [within(selection.anchor), within(selection.corner)];
  const block = blockOf(place, corner);
  const { key, codec } = columns[place.column]!;
  const stored = textOf(codec, rows[place.row]?.[key]);

  /** The rows as last shown, or null after a change that was made here. */
  const [shown, setShown] = useState<typeof rows | null>(rows);
  if (idOf && shown !== rows) {
    setShown(rows);
    if (shown && focused) {
      const follow = ({ row, column }: Place): Place => ({
        // What is being typed into a row that has gone must not land in its neighbour.
        row: rowAfter(shown, rows, row, idOf) ?? (typing ? rows.length : row),
        column,
      });
      select({ ...selection, anchor: follow(selection.anchor), corner: follow(selection.corner) });
    }
  } else if (typing && typing.stands !== stored) setTyping(null);

  function onChange(next: Draft<Row>[], step?: unknown): void {
    if (idOf) setShown(null);
    sheet.onChange(next, step);
  }

  function moveTo(to: Place, extend = false, runStart = to.column): void {
    setTyping(null);
    select({ anchor: extend ? place : within(to), corner: within(to), runStart, escaped: false });
  }

  const started = (caret: boolean): Typing => ({ text: stored, before: stored, stands: stored, caret, step: {} });

  function type(text: string): void {
    const now = typing ?? started(false);
    const next = typeIn(columns, rows, place, [[text]]);
    // Emptying the last row takes it away, and the blank rows above it must not pull the cursor up.
    while (next.length < place.row) next.push({});
    setTyping({ ...now, text, stands: textOf(codec, next[place.row]?.[key]) });
    select({ ...selection, anchor: place, corner: place, escaped: false });
    onChange(next, now.step);
  }

  const edit = (): void => setTyping({ ...(typing ?? started(true)), caret: true });

  function toggle(at: Place, start: boolean): void {
    const [row, column] = [rows[at.row], columns[at.column]!];
    if (!row && column.press) return;
    onChange(typeIn(columns, rows, at, [[column.press?.(row!, start) ?? (row?.[column.key] === true ? "" : "yes")]]));
  }

  /** False where Tab leaves the grid: at either end, or after Escape. */
  function tab(back: boolean): boolean {
    const next = place.row * columns.length + place.column + (back ? -1 : 1);
    const atEnd = !back && place.row === lastRow && (isBlank(columns, rows[lastRow]) || place.column === lastColumn);
    if (selection.escaped || next < 0 || atEnd) return false;
    const to = { row: Math.floor(next / columns.length), column: next % columns.length };
    moveTo(to, false, Math.min(to.column, selection.runStart));
    return true;
  }

  /** False for a key that is left to the browser. */
  function press({ key: name, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const command = ctrlKey || metaKey;
    const far = command ? Infinity : 1;
    const rowStep = { ArrowUp: -far, ArrowDown: far, PageUp: -PAGE, PageDown: PAGE }[name];
    const columnStep = typing?.caret
      ? undefined
      : { ArrowLeft: -far, ArrowRight: far, Home: -Infinity, End: Infinity }[name];
    const from = shiftKey ? corner : place;
    if (altKey) return false;
    if (rowStep ?? columnStep)
      moveTo(within({ row: from.row + (rowStep ?? 0), column: from.column + (columnStep ?? 0) }), shiftKey);
    else if (name === "Tab") return tab(shiftKey);
    else if (name === "Enter" && !command) moveTo({ row: place.row + (shiftKey ? -1 : 1), column: selection.runStart });
    else if (name === "F2") edit();
    else if (name === "Escape" && typing) {
      type(typing.before);
      setTyping(null);
    } else if (name === "Escape") {
      select({ ...selection, corner: place, escaped: true });
      return false;
    } else if (typing) return false;
    else if (name === "Delete" || name === "Backspace") {
      onChange(clear(columns, rows, command ? { ...block, left: 0, right: lastColumn } : block));
      moveTo({ row: block.top, column: block.left });
    } else if (name === " " && isPressed(columns[place.column])) toggle(place, shiftKey);
    else if (name === "a" && command)
      select({ ...selection, anchor: ORIGIN, corner: { row: lastRow, column: lastColumn } });
    else return false;
    return true;
  }

  function onCopy(event: ClipboardEvent): void {
    if (typing) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", copyBlock(columns, rows, block));
    if (event.type === "cut") onChange(clear(columns, rows, block));
  }

  const [asking, setAsking] = useState(false);
  if (asking && !columns.some(({ question }) => question && rows.some(question.isOpenFor))) setAsking(false);

  function paste(text: string): void {
    const texts = readBlock(text);
    const from = { row: block.top, column: block.left };
    if (texts.length === 0) return;
    if (onPasteList && from.column === 0 && !suitsColumns(columns, texts)) return onPasteList(text);
    if (from.row + texts.length > maxRows) {
      throw new Error(
        t("Nothing was pasted: {label} would have {count} rows, and the limit is {maxRows}.", {
          label,
          count: from.row + texts.length,
          maxRows,
        }),
      );
    }
    if (texts.some((row) => row.slice(columns.length - from.column).some((cell) => cell.trim() !== ""))) {
      throw new Error(t("Nothing was pasted: the block has more columns than {label} has from here on.", { label }));
    }
    const single = texts.length === 1 && texts[0]!.length === 1;
    setTyping(null);
    const next = typeIn(columns, rows, from, single ? filled(block, texts[0]![0]!) : texts);
    onChange(next);
    if (columns.some(({ question }) => next.some((row, at) => row !== rows[at] && question?.isOpenFor(row))))
      setAsking(true);
  }

  return {
    place,
    block,
    typing,
    asking,
    text: typing?.text ?? stored,
    moveTo,
    selectRow(row, extend) {
      setTyping(null);
      select({
        anchor: { row: extend ? place.row : row, column: 0 },
        corner: { row, column: lastColumn },
        runStart: 0,
        escaped: false,
      });
    },
    type,
    edit,
    toggle,
    endTyping() {
      setTyping(null);
      select((now) => ({ ...now, escaped: false }));
    },
    onKeyDown(event) {
      if (!event.nativeEvent.isComposing && press(event)) event.preventDefault();
    },
    onCopy,
    onPaste(event) {
      const text = event.clipboardData.getData("text/plain");
      if (typing && !/[\t\n]/.test(text)) return;
      event.preventDefault();
      attempt(() => paste(text));
    },
  };
}
