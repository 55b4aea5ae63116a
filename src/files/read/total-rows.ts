import { t } from "../../words/t";
import type { ListKind } from "../lines";
import { isBlank, rowText, textOf, type Cell } from "../sheet";
import { anyLength, type Notation } from "./figures";
import { leaveOut } from "./inquiry";
import { figuresOf } from "./ledger";
import type { Role } from "./reading";
import { PROFILE } from "./sections";
import { Sums } from "./sums";
import type { Tally } from "./tally";
import { folded, looksLikeLength, OTHER_TOTAL, TOTAL } from "./words";

/** Tells a table's totals and footers from its pieces, and has the ledger check them. */
export class TotalRows {
  private readonly sums = new Sums();
  /** The cells of the group so far, one of which its footer repeats. */
  private names = new Set<string>();
  private lastTotal = 0;

  constructor(
    private readonly tally: Tally<ListKind>,
    private readonly roles: Role[],
    private readonly exported: boolean,
    private readonly notation: Notation,
  ) {}

  private cellOf(cells: Cell[], role: Role): Cell {
    return cells[this.roles.indexOf(role)] ?? "";
  }

  private saysTotal(cells: Cell[]): boolean {
    const { roles, exported } = this;
    const hasProduct = !isBlank(this.cellOf(cells, "product"));
    return cells.some((cell, at) => {
      if (typeof cell !== "string" || !/tot|s[uo]m|gesamt|bertrag|forward|razem|celkem|[^\0-\u024F]/i.test(cell))
        return false;
      const filled = !isBlank(this.cellOf(cells, roles.includes("tolerance") ? "tolerance" : "offcut"));
      if (exported && roles[at] !== "product" && filled) return false;
      const words = folded(cell);
      if (roles[at] === "note" && (hasProduct || words.includes(" "))) return false;
      return TOTAL.test(words);
    });
  }

  /** Leaves out a row that says "total", or that reads like "W8X10: 3" under a group of that name. */
  vetLabel(cells: Cell[], row: number): void {
    const label = textOf(
      cells.find((cell) => typeof cell === "string" && /: ?\d+\s*$/.test(cell)) ?? cells.find((cell) => !isBlank(cell)),
    );
    const [, name = "", count] = /^(.*\S) ?: ?(\d+)$/.exec(label.slice(0, 200)) ?? [];
    const counted = count === textOf(this.cellOf(cells, "quantity"));
    const footer =
      !this.exported &&
      count !== undefined &&
      (this.names.has(name) ||
        (counted && this.names.size > 0 && [label, ""].includes(textOf(this.cellOf(cells, "product")))));
    // A report sets a group's sums under it, with no word at all.
    const uncounted = this.roles.includes("quantity") && isBlank(this.cellOf(cells, "quantity"));
    const bare =
      this.tally.sheet.printed && uncounted && looksLikeLength(label) && label === textOf(this.cellOf(cells, "length"));
    if (!footer && !bare && !this.saysTotal(cells)) return;
    const text = rowText(cells);
    const figures = (["quantity", "length"] as const).map((role) => this.cellOf(cells, role)).filter(looksLikeLength);
    const stated = count !== undefined && (footer || /^grand total/i.test(name)) ? [count, ...figures] : figures;
    // Rows that wait for an answer are not counted yet.
    const unchecked = OTHER_TOTAL.test(text) || this.tally.inquiry.questions.size > 0;
    this.tally.ledger.check(
      unchecked ? [] : stated.filter((cell) => figuresOf(cell).some(Boolean)),
      [count ?? "", this.cellOf(cells, "quantity")],
      { row },
      text,
    );
    this.pass(row);
    leaveOut(footer ? t("A group's footer") : t("A total"));
  }

  /** Asks about a row whose figures add up those above it. `before` is the product of the row above. */
  vetFigures(own: string, before: string, length: number, quantity: number, row: number): void {
    const unlike = own === "" || (PROFILE.test(before) && !PROFILE.test(own));
    const uncounted = own === "" && before !== "" && !this.roles.includes("quantity") && this.roles.includes("product");
    if (!this.sums.comeTo(length, quantity, unlike ? 1 : 2) && !(uncounted && this.sums.lengthsComeTo(length))) return;
    this.pass(row);
    this.tally.inquiry.confirm(
      "sum",
      { row },
      t("this row adds up the rows above, like a total. Take such rows as pieces?"),
    );
  }

  add(product: string, length: number, quantity: number): void {
    this.sums.add(product, length, quantity);
  }

  /** A list's totals count the rows that we leave out, too. One that was meant as a piece is not left out quietly. */
  passRow(cells: Cell[], row: number, taken: boolean): void {
    if (row === this.lastTotal) return;
    if (this.names.size > 1000) this.names = new Set();
    for (const cell of cells) if (typeof cell === "string" && cell !== "") this.names.add(cell.trim());
    if (taken) return;
    const { reason = "" } = this.tally.skipped.at(-1) ?? {};
    const figures = [this.cellOf(cells, "length"), this.cellOf(cells, "quantity")];
    if (this.tally.unreadRow === row && figures.some(looksLikeLength)) this.tally.inquiry.warn({ row }, reason);
    const length = anyLength(this.cellOf(cells, "length"), this.notation.unit);
    const [quantity = length.length > 0 ? 1 : 0] = figuresOf(this.cellOf(cells, "quantity"));
    if (quantity > 0)
      this.tally.ledger.addLeftOut(
        textOf(this.cellOf(cells, "product")),
        (this.notation.decimal === "," ? length.at(-1) : length[0])?.mm ?? 0,
        quantity,
      );
  }

  private pass(row: number): void {
    this.sums.passTotal();
    this.lastTotal = row;
  }
}
