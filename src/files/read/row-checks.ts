import { profileOf } from "../../model/section/from-name";
import { excerpt } from "../../model/numbers";
import { KG_PER_LB } from "../../model/units";
import type { Values } from "../../words/speaker";
import { t } from "../../words/t";
import type { CutLine } from "../lines";
import { textOf, type Cell } from "../sheet";
import { figureNamed, isPerLength } from "./headings";
import { plain } from "./inquiry";
import { comesTo, disagree, figuresOf } from "./ledger";
import type { Role } from "./reading";
import type { Tally } from "./tally";

type Line = CutLine & { row: number };

/** Holes, notches and mitres take weight off a piece, and a gross weight adds some. A wrong unit does far more. */
const WEIGHS = { least: 0.5, most: 1.6 };

/** A weight may be of one piece, of the row or of a metre, and in kilograms, pounds or tonnes. */
function weighs(cell: Cell, { length, quantity }: Line, kgPerMetre: number): boolean {
  const each = (kgPerMetre * length) / 1000;
  return figuresOf(cell).some((figure) =>
    [1, KG_PER_LB, 1000].some((kgPer) =>
      [each, each * quantity, kgPerMetre].some(
        (kg) =>
          (figure + 0.5) * kgPer >= kg * WEIGHS.least &&
          (figure - Math.min(0.5, figure / 2)) * kgPer <= kg * WEIGHS.most,
      ),
    ),
  );
}

/** Checks the lines of one table, from the `first` on, against its columns of total lengths and of weights. */
export function checkRows(tally: Tally<"cuts">, headings: string[], roles: Role[], first: number): void {
  const lines = tally.lines.slice(first);
  const { sheet, inquiry, ledger } = tally;
  const cellOf = ({ row }: Line, column: number): Cell => sheet.rows[row - 1]![column] ?? "";
  const stating = (column: number): Line[] => lines.filter((line) => figuresOf(cellOf(line, column)).some(Boolean));
  const valuesOf = (line: Line, column: number): Values => ({
    heading: excerpt(headings[column]!),
    figure: textOf(cellOf(line, column)),
    quantity: line.quantity,
    length: plain(line.length),
    product: line.product,
  });
  // A row that gives several lines has totals of them all.
  if (lines.some((line, at) => line.row === lines[at - 1]?.row)) return;
  const perMetre = headings.findIndex((heading) => isPerLength(heading) && !/lb/i.test(heading));
  const known = new Map<string, number | null | undefined>();

  headings.forEach((heading, column) => {
    const figure = roles[column] === "ignore" ? figureNamed(heading) : undefined;
    if (figure === "totalLength") {
      for (const line of stating(column)) {
        const { total, pieces } = ledger.totalOf(line.product);
        const cell = cellOf(line, column);
        if (!comesTo(cell, line.length * line.quantity, line.quantity) && !comesTo(cell, total, pieces))
          return disagree(
            "row-totals",
            { row: line.row, column },
            t("{heading} is {figure}, which does not fit {quantity} × {length} mm", valuesOf(line, column)),
            inquiry,
          );
      }
    }
    if (figure !== "weight") return;
    const verdicts = stating(column)
      .slice(0, 1000)
      .flatMap((line) => {
        if (!known.has(line.product)) known.set(line.product, profileOf(line.product)?.kgPerMetre);
        const own = figuresOf(cellOf(line, perMetre)).filter(Boolean);
        const weights = own.length > 0 ? own : [known.get(line.product) ?? 0].filter(Boolean);
        const fits = weights.some((kgPerMetre) => weighs(cellOf(line, column), line, kgPerMetre));
        return weights.length > 0 ? { line, fits, own: own.length > 0 } : [];
      });
    const wrong = verdicts.filter(({ fits }) => !fits);
    // Our own kg/m comes from a name, which may mislead us in a few rows, but hardly in most.
    const { line } = wrong.find(({ own }) => own || wrong.length * 2 > verdicts.length) ?? {};
    if (line)
      disagree(
        "weights",
        { row: line.row, column },
        t("{heading} is {figure}, which does not fit {quantity} × {length} mm of {product}", valuesOf(line, column)),
        inquiry,
      );
  });
}
