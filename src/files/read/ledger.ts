// What a list says of itself, in totals and weights, is checked against what was read from it.
import { lengthWith, MM_PER } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { t } from "../../words/t";
import { textOf, type Cell } from "../sheet";
import type { Inquiry, Place } from "./inquiry";
import { latinUnits } from "./languages";

interface Sum {
  rows: number;
  pieces: number;
  lengths: number;
  total: number;
}

const NONE: Sum = { rows: 0, pieces: 0, lengths: 0, total: 0 };
/** How many groups back a total may reach, unless it is of the whole list. */
const REACH = 200;

const plus = (sum: Sum, length: number, quantity: number, again = false): Sum => ({
  rows: sum.rows + 1,
  pieces: sum.pieces + quantity,
  lengths: sum.lengths + (again ? 0 : length),
  total: sum.total + length * quantity,
});

const since = (now: Sum, then: Sum): Sum => ({
  rows: now.rows - then.rows,
  pieces: now.pieces - then.pieces,
  lengths: now.lengths - then.lengths,
  total: now.total - then.total,
});

/** A cell's figure under either decimal mark, in millimetres if it names a unit of length. */
export function figuresOf(cell: Cell | undefined): number[] {
  if (typeof cell === "number") return [cell];
  const text = latinUnits(plainSigns(textOf(cell))).replace(/ ?(?:kg|lbs?|pcs|stk|#)\.?$/i, "");
  return ([".", ","] as const).flatMap((mark) => lengthWith(text, "mm", mark)?.mm ?? []);
}

/** A total is rounded, is added up before its parts are rounded, and may be in another unit than they are. */
export function comesTo(cell: Cell, mm: number, pieces: number): boolean {
  const text = textOf(cell);
  const decimals = /[.,](\d+)\D*$/.exec(text)?.[1]?.length ?? 0;
  const slack = Math.max(1, pieces * 0.8, mm / 1000);
  if (/[\p{L}"'′″]/u.test(text)) {
    const step = /\d ?[mм]\b|ft|'$/.test(text) ? 500 / 10 ** decimals : 13;
    return figuresOf(cell).some((figure) => Math.abs(figure - mm) <= slack + Math.min(step, mm / 20));
  }
  return Object.values(MM_PER).some((per) =>
    figuresOf(cell).some(
      (figure) => Math.abs(figure * per - mm) <= slack + Math.min(per / 2 / 10 ** decimals, mm / 20),
    ),
  );
}

export function disagree(id: string, place: Place, text: string, inquiry: Inquiry): void {
  const labels = { take: t("I have checked: take the rows as they are read") };
  if (inquiry.answer(id, place, t("{text}. Is a row missing, or misread?", { text }), labels))
    inquiry.notices.add(t("The list's own totals or weights disagree with its rows, which are taken as you chose."));
}

/** Running sums of the rows that are taken, and of those with the ones left out. */
export class Ledger {
  private now: [taken: Sum, all: Sum] = [NONE, NONE];
  /** The sums where each group began. */
  private readonly starts = [this.now];
  private readonly products = new Map<string, Sum>();
  private product = "";
  private lastTotal = NONE;

  constructor(private readonly inquiry: Inquiry) {}

  /** `again`: the row has given a line already, and a sum down the column has its length only once. */
  add(product: string, length: number, quantity: number, again: boolean): void {
    if (product !== this.product) this.startGroup();
    this.product = product;
    this.now = [plus(this.now[0], length, quantity, again), plus(this.now[1], length, quantity, again)];
    this.products.set(product, plus(this.products.get(product) ?? NONE, length, quantity));
  }

  addLeftOut(product: string, length: number, quantity: number): void {
    if (product !== this.product) this.startGroup();
    this.product = product;
    this.now = [this.now[0], plus(this.now[1], length, quantity)];
  }

  startGroup(): void {
    if (this.starts.at(-1) !== this.now) this.starts.push(this.now);
  }

  totalOf(product: string): Sum {
    return this.products.get(product) ?? NONE;
  }

  /** Asks unless each stated figure is the count or length of some group of the rows above, and each of `counts` a count. */
  check(stated: Cell[], counts: Cell[], place: Place, text: string): void {
    const starts = [this.starts[0]!, ...this.starts.slice(-REACH)];
    const groups = starts.flatMap((start) => [since(this.now[0], start[0]), since(this.now[1], start[1])]);
    const fits = (cell: Cell, { rows, pieces, lengths, total }: Sum): boolean =>
      rows > 0 &&
      (figuresOf(cell).some((figure) => figure === pieces || figure === rows) ||
        (!(counts.includes(cell) && /^\d{1,2}$/.test(textOf(cell))) &&
          (comesTo(cell, total, pieces) || comesTo(cell, lengths, rows))));
    const sums = [...groups, ...[...this.products.values()].slice(-REACH)];
    const [whole] = this.now;
    // The list's totals know nothing of what the user has retyped.
    const retyped = Object.keys(this.inquiry.choices.edits ?? {}).length > 0;
    if (whole.rows > 0 && !retyped && !stated.every((cell) => sums.some((sum) => fits(cell, sum)))) {
      const { pieces, total } = whole.rows > this.lastTotal.rows ? since(whole, this.lastTotal) : whole;
      const clash = t("the list says {text}, but the rows read come to {pieces} pieces and {length} mm", {
        text: excerpt(text),
        pieces,
        length: Math.round(total),
      });
      disagree(`total:${place.row}`, place, clash, this.inquiry);
    }
    this.startGroup();
    this.lastTotal = whole;
  }
}
