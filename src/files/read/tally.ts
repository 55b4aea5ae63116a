import type { Measure } from "../../model/length-text";
import { productKey, productName } from "../../workshop/product-name";
import type { Lines, ListKind } from "../lines";
import { isBlank, rowText, type Sheet } from "../sheet";
import { Inquiry, LeftOut } from "./inquiry";
import type { Choices, Reading } from "./reading";
import { GRADE } from "./sections";

/** Keeps the account of a sheet: each row that holds anything ends up taken, or left out with a reason. */
export class Tally<Kind extends ListKind> {
  readonly lines: Reading<Kind>["lines"] = [];
  readonly skipped: Reading["skipped"] = [];
  readonly inquiry: Inquiry;
  /** The products that were written with no grade. */
  readonly ungraded = new Set<string>();
  private readonly hiddenRows: Set<number>;
  private readonly names = new Map<string, string>();
  private readonly namesByKey = new Map<string, string>();

  constructor(
    readonly sheet: Sheet,
    readonly kind: Kind,
    readonly assumedUnit: Measure,
    choices: Choices,
  ) {
    this.inquiry = new Inquiry(choices);
    this.hiddenRows = new Set(sheet.hiddenRows);
  }

  skip(at: number, reason: string): void {
    const text = rowText(this.sheet.rows[at]!);
    if (text) this.skipped.push({ row: at + 1, text: text.slice(0, 200), reason });
  }

  /** Runs `read` on a row that is not blank, and lists the row if that leaves it out. */
  attempt<Result>(at: number, read: () => Result): Result | undefined {
    if (this.sheet.rows[at]!.every(isBlank)) return undefined;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      this.skip(at, error.reason);
      return undefined;
    }
  }

  take(at: number, product: string, line: Omit<Lines[Kind], "product">): void {
    const row = at + 1;
    if (this.hiddenRows.has(row))
      this.inquiry.confirm("hidden", { row }, "this row is hidden in the workbook. Take hidden rows?");
    this.lines.push({ product: this.spell(product), ...line, row } as Lines[Kind] & { row: number });
  }

  spell(written: string): string {
    let name = this.names.get(written);
    if (name === undefined) {
      const key = productKey(written);
      name = this.namesByKey.get(key) ?? productName(written);
      this.namesByKey.set(key, name);
      this.names.set(written, name);
      if (name && !GRADE.test(written)) this.ungraded.add(name);
    }
    return name;
  }
}
