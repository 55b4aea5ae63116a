import { useState } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Mitre } from "../../../model/planes";
import { t } from "../../../words/t";
import { newId } from "../../../workshop/ids";
import type { ProductLines } from "../../../workshop/quotes/versions";
import type { Quote, QuoteLine } from "../../../workshop/records";
import { formatFor, type Format } from "../../kit/common/format";
import { historyOf, record, type History } from "../../kit/common/history";
import { keptLocally } from "../../kit/common/kept-locally";
import { attempt } from "../../kit/common/notices";
import { textCodec } from "../../kit/controls/codecs";
import { angleCells, angleColumns, mitreOf, type AngleCells } from "../columns/angle-columns";
import { pieceColumns } from "../columns/columns";
import { faultOf, isBlank, type Draft, type GridColumn } from "../../kit/grid/sheet";
import { send } from "../records/database";
import { useOwnWrites } from "../records/use-own-writes";

export type LineRow = Omit<QuoteLine, keyof Mitre> & AngleCells;

/** One product's lines as they are being typed. */
export interface Typed {
  productId: string;
  rows: Draft<LineRow>[];
}

/** The angles come last, so that a block of cells pastes alike with and without them. */
export const lineColumns = (format: Format, angles: GridColumn<AngleCells>[]): GridColumn<LineRow>[] => [
  ...(pieceColumns(format) as GridColumn<LineRow>[]),
  { key: "note", heading: t("Note"), codec: textCodec, width: "minmax(56px, 1fr)" },
  ...angles,
];

const COLUMNS = lineColumns(formatFor("mm"), angleColumns(formatFor("mm")));
const isFaulty = (row: Draft<LineRow>): boolean => COLUMNS.some((column) => faultOf(COLUMNS, row, column));

/** By quote: rows that the database cannot take yet, and the stored lines that they were typed over. A released format. */
const useUnfinished = create<Record<string, { typed: Typed[]; over: string } | undefined>>()(
  persist(() => ({}), keptLocally("unfinished-lines")),
);

type Sound = Pick<QuoteLine, "id" | "length"> & Partial<LineRow>;

export const linesOf = (typed: readonly Typed[]): ProductLines[] =>
  typed.map(({ productId, rows }) => ({
    productId,
    lines: (rows.filter((row) => !isBlank(COLUMNS, row) && !isFaulty(row)) as Sound[]).map(
      ({ id, length, quantity = 1, tight = false, mark = "", note = "", insteadOf, ...cells }) => ({
        id,
        length,
        quantity,
        tight,
        mark,
        note,
        ...mitreOf(cells),
        ...(insteadOf && { insteadOf }),
      }),
    ),
  }));

const rowOf = ({ angles, plane, compound, ...line }: QuoteLine): Draft<LineRow> => ({
  ...line,
  mark: line.mark || undefined,
  note: line.note || undefined,
  ...angleCells({ angles, plane, compound }),
});

export const typedOf = ({ parts }: { parts: readonly ProductLines[] }): Typed[] =>
  parts.map(({ productId, lines }) => ({ productId, rows: lines.map(rowOf) }));

/** Someone else's change leaves the rows that are half typed here as they are. */
const withUnfinished = (stored: Typed[], typed: readonly Typed[]): Typed[] =>
  stored.map(({ productId, rows }) => {
    const unfinished = typed.find((one) => one.productId === productId)?.rows.filter(isFaulty) ?? [];
    return { productId, rows: [...rows, ...unfinished.filter(({ id }) => !rows.some((row) => row.id === id))] };
  });

export interface Lines {
  history: History<Typed[]>;
  /** Some row is mistyped or lacks its length. */
  faulty: boolean;
  setHistory: (history: History<Typed[]>) => void;
  editProduct: (productId: string, rows: Typed["rows"], step?: unknown) => void;
  removeProduct: (productId: string) => void;
  /** Adds lines to their products, and those to the quote, as one step. */
  add: (lists: ProductLines[]) => void;
  replace: (parts: ProductLines[]) => void;
}

const hasFaults = (typed: Typed[]): boolean => typed.some(({ rows }) => rows.some(isFaulty));

/** The ways to change some lines, each of which is one step of their history. */
export function linesWith(history: History<Typed[]>, setHistory: Lines["setHistory"]): Lines {
  const { present } = history;

  function edit(typed: Typed[], step?: unknown): void {
    const named = typed.map((one) => ({
      ...one,
      rows: one.rows.map((row) => (row.id ? row : { ...row, id: newId() })),
    }));
    setHistory(record(history, named, step));
  }

  function add(lists: ProductLines[]): void {
    const rows = new Map(present.map((one) => [one.productId, one.rows]));
    for (const { productId, lines } of lists)
      rows.set(productId, [...(rows.get(productId) ?? []), ...lines.map(rowOf)]);
    edit([...rows].map(([productId, all]) => ({ productId, rows: all })));
  }

  return {
    history,
    faulty: hasFaults(present),
    setHistory,
    editProduct: (productId, rows, step) =>
      edit(
        present.map((one) => (one.productId === productId ? { productId, rows } : one)),
        step,
      ),
    removeProduct: (productId) => edit(present.filter((one) => one.productId !== productId)),
    add,
    replace: (parts) => edit(typedOf({ parts })),
  };
}

/** A draft's lines with their undo. Each change is stored at once. */
export function useLines(quote: Quote): Lines {
  const stored = JSON.stringify(linesOf(typedOf(quote)));
  const [history, show] = useState(() => {
    const left = useUnfinished.getState()[quote.id];
    return historyOf(left?.over === stored && quote.status === "draft" ? left.typed : typedOf(quote));
  });
  const wrote = useOwnWrites(stored, () => show(historyOf(withUnfinished(typedOf(quote), history.present))));
  /** What the last change started from, if that was not stored. */
  const [refused] = useState(() => new Map<string, ProductLines[]>());

  function setHistory(next: History<Typed[]>): void {
    const [typed, lists] = [next.present, linesOf(next.present)];
    const over = JSON.stringify(lists);
    show(next);
    wrote(over);
    useUnfinished.setState({ [quote.id]: hasFaults(typed) ? { typed, over } : undefined });
    const base = refused.get(quote.id) ?? linesOf(history.present);
    refused.clear();
    const sending = send("setLines", { id: quote.id, parts: lists, base });
    sending.catch(() => refused.has(quote.id) || refused.set(quote.id, base));
    attempt(() => sending);
  }

  // oxlint-disable-next-line react/refs -- `setHistory` is only kept, for events to call
  const lines = linesWith(history, setHistory);
  return { ...lines, faulty: quote.status === "draft" && lines.faulty };
}
