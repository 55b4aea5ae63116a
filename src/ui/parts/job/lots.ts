// Barred stock as it is typed. A job names stock rows by number; a draft names them by lot, which stays with its row
// however the rows are removed, cut or pasted.
import type { Job } from "../../../model/job";
import { t } from "../../../words/t";
import { textCodec } from "../../kit/controls/codecs";
import type { Draft, GridColumn } from "../../kit/grid/sheet";

export interface LotCell {
  lot: string;
}

export interface NotFromCell {
  notFrom: string;
}

const namesIn = (text: unknown): string[] =>
  typeof text === "string" ? text.split(/[,;]/).flatMap((name) => name.trim().toUpperCase() || []) : [];

export const LOT_COLUMN: GridColumn<LotCell> = {
  key: "lot",
  heading: t("Lot"),
  codec: textCodec,
  width: "minmax(48px, 0.6fr)",
  help: t("Any name. Put it under a piece's “Not from” to keep that piece off these bars."),
};

export const NOT_FROM_COLUMN: GridColumn<NotFromCell> = {
  key: "notFrom",
  heading: t("Not from"),
  codec: textCodec,
  width: "minmax(68px, 0.8fr)",
  help: t("The lots that this piece may not be cut from, with commas between them."),
};

/** A, B, … Z, AA, … */
const letters = (at: number): string =>
  (at < 26 ? "" : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));

/** A name for each stock row that some piece is barred from. */
export function lotNames({ pieces }: Job): Map<number, string> {
  const rows = [...new Set(pieces.flatMap(({ barred = [] }) => barred))].sort((a, b) => a - b);
  return new Map(rows.map((row, at) => [row, letters(at)]));
}

/** For each piece the stock rows that it is barred from, and the names that no stock row has. */
export function readBarred(
  stock: Draft<LotCell>[],
  pieces: Draft<NotFromCell>[],
): { barred: number[][]; unknown: string[] } {
  const lots = new Map<string, number[]>();
  stock.forEach(({ lot }, at) => namesIn(lot).forEach((name) => lots.set(name, [...(lots.get(name) ?? []), at])));
  const named = pieces.map(({ notFrom }) => namesIn(notFrom));
  return {
    barred: named.map((names) => [...new Set(names.flatMap((name) => lots.get(name) ?? []))].sort((a, b) => a - b)),
    unknown: [...new Set(named.flat())].filter((name) => !lots.has(name)),
  };
}
