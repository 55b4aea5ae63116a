import type { Measure } from "../../model/length-text";
import { shortEdge } from "../../model/mitre";
import { profileOf } from "../../model/section/from-name";
import type { Profile } from "../../model/section/section";
import { excerpt } from "../../model/numbers";
import { t } from "../../words/t";
import { productKey, productName } from "../../workshop/stock/product-name";
import type { CutLine, Lines, ListKind } from "../lines";
import { isBlank, rowText, type Sheet } from "../sheet";
import { Inquiry, leaveOut, LeftOut, plain } from "./inquiry";
import { latinTimes } from "./languages";
import { Ledger } from "./ledger";
import type { Choices, Reading } from "./reading";
import { GRADE } from "./sections";

const MOST_NOTICES = 20;

/** Keeps the account of a sheet: each row that holds anything ends up taken, or left out with a reason. */
export class Tally<Kind extends ListKind> {
  readonly lines: Reading<Kind>["lines"] = [];
  readonly skipped: Reading["skipped"] = [];
  readonly inquiry: Inquiry;
  readonly ledger: Ledger;
  /** The products that were written with no grade. */
  readonly ungraded = new Set<string>();
  /** The latest row whose length or quantity could not be read. */
  unreadRow = 0;
  private readonly hiddenRows: Set<number>;
  private readonly profiles = new Map<string, Profile | null>();
  private readonly names = new Map<string, string>();
  private readonly namesByKey = new Map<string, string>();

  constructor(
    readonly sheet: Sheet,
    readonly kind: Kind,
    readonly assumedUnit: Measure,
    choices: Choices,
  ) {
    this.inquiry = new Inquiry(choices);
    this.ledger = new Ledger(this.inquiry);
    this.hiddenRows = new Set(sheet.hiddenRows);
  }

  holds<Other extends ListKind>(kind: Other): this is Tally<Other> {
    return (this.kind as ListKind) === kind;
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
      if (error.unread) this.unreadRow = at + 1;
      return undefined;
    }
  }

  take(at: number, product: string, line: Omit<Lines[Kind], "product">): void {
    const row = at + 1;
    if (this.hiddenRows.has(row))
      this.inquiry.confirm("hidden", { row }, t("this row is hidden in the workbook. Take hidden rows?"));
    const taken = { product: this.spell(product), ...line, row } as unknown as Lines[Kind] & { row: number };
    this.lines.push(taken);
    if (!("tight" in taken)) return;
    this.ledger.add(taken.product, taken.length, taken.quantity, this.lines.at(-2)?.row === row);
    if ("angles" in taken && taken.angles) this.warnOfShortEdge(taken, row);
  }

  /** Only a warning: the depth comes from the name, and the user may know better. */
  private warnOfShortEdge(line: CutLine, row: number): void {
    if (!this.profiles.has(line.product)) this.profiles.set(line.product, profileOf(line.product));
    const depth = this.profiles.get(line.product)?.depth[line.plane ?? "web"] ?? 0;
    if (shortEdge({ section: { depth, turns: "none" } }, line) < 0 && this.inquiry.notices.size < MOST_NOTICES)
      this.inquiry.notices.add(
        t("Row {row}: at a depth of {depth} mm, the mitres are longer than the piece.", { row, depth: plain(depth) }),
      );
  }

  /** Returns only if the user says that plates are sawn from flat bar. */
  vetPlate(name: string, row: number): void {
    const labels = { leave: t("No, leave them out"), take: t("Yes, take them") };
    const text = t("are plates such as {name} sawn from flat bar?", { name: excerpt(name) });
    if (this.inquiry.assume("plates", { row }, text, labels, "leave", false) === "leave")
      leaveOut(t("Not a bar: a plate"));
  }

  spell(written: string): string {
    let name = this.names.get(written);
    if (name === undefined) {
      const key = productKey(latinTimes(written));
      name = this.namesByKey.get(key) ?? productName(latinTimes(written));
      this.namesByKey.set(key, name);
      this.names.set(written, name);
      if (name && !GRADE.test(written)) this.ungraded.add(name);
    }
    return name;
  }
}
