// Tekla's reports. Every office edits their templates, so they are known by their build: ruled columns of fixed width,
// or rows of assemblies, which have a count and no length, each followed by its parts.
import { profileOf } from "../../model/section/from-name";
import { KG_PER_LB } from "../../model/units";
import { later, t } from "../../words/t";
import { figureNamed } from "../read/headings";
import { leaveOut, type Inquiry } from "../read/inquiry";
import { figuresOf } from "../read/ledger";
import type { Role } from "../read/reading";
import { folded } from "../read/words";
import { isBlank, rowText, textOf, type Cell } from "../sheet";
import { castAs, columnOf, has, type Shown, type TableFormat } from "./format";

const ASSEMBLY = /^(?:assembly|assy|ass|assmk)(?: ?pos| mark| no)?$/;
const ASSEMBLIES = /assembl|\bassy\b|baugruppe|сборк|сбороч|отправочн|[构構]件/;
const PART = /^part(?: ?pos| mark| no)?$/;
const COUNT = /^(?:no|nr|num|number)$/;

type Table = Shown & { roles: Role[] };

const countIn = (cells: Cell[], { roles }: Table): number => Number(textOf(cells[roles.indexOf("quantity")]));

/** An assembly's row has a count, and no length, or no part where parts have a column of their own. */
function isAssembly(cells: Cell[], table: Table): boolean {
  const [assembly, part] = [columnOf(table, ASSEMBLY), columnOf(table, PART)];
  if (!(countIn(cells, table) > 0)) return false;
  if (assembly >= 0 && part >= 0) return !isBlank(cells[assembly]) && isBlank(cells[part]);
  return isBlank(cells[table.roles.indexOf("length")]) && !isBlank(cells[table.roles.indexOf("mark")]);
}

/** Whether the parts under an assembly are counted for one of it, as far as counts and weights show. */
function shownPerAssembly(assembly: Cell[], parts: Cell[][], table: Table): boolean | undefined {
  const { roles, headings } = table;
  const times = countIn(assembly, table);
  if (parts.some((part) => countIn(part, table) % times !== 0)) return true;
  const weights = headings.flatMap((heading, at) => (figureNamed(heading) === "weight" ? at : []));
  const stated = weights
    .map((at) => ({ at, weight: figuresOf(assembly[at])[0] ?? 0 }))
    .filter(({ weight }) => weight > 0);
  // Of two weights the lesser is that of one assembly. A lone one must say so.
  const [one, other] = stated.sort((a, b) => a.weight - b.weight);
  if (!one || (!other && !/unit|each|one|einzel/.test(headings[one.at]!))) return undefined;
  const weighed = parts.map((part) => {
    const length = part[roles.indexOf("length")];
    const kg =
      ((profileOf(textOf(part[roles.indexOf("product")]))?.kgPerMetre ?? 0) * (figuresOf(length)[0] ?? 0)) / 1000;
    return countIn(part, table) * (figuresOf(part[one.at])[0] ?? (/['"]/.test(textOf(length)) ? kg / KG_PER_LB : kg));
  });
  const share = weighed.reduce((sum, weight) => sum + weight, 0) / one.weight;
  const near = (ratio: number): boolean => ratio > 0.75 && ratio < 1.2;
  return near(share) ? true : near(share / times) ? false : undefined;
}

function askPerAssembly(times: number, row: number, inquiry: Inquiry): boolean {
  const text = t("there are {times} of this assembly. Are the parts under it counted for one assembly, or for all?", {
    times,
  });
  const labels = { one: t("For one: multiply them"), all: t("For all: take them as they stand") };
  return inquiry.ask("part-counts", { row }, text, labels) === "one";
}

export const tekla: TableFormat = {
  name: later("Tekla or another printed report"),
  claims: (table) => table.sheet.printed === true || has(table, ASSEMBLY, PART) || has(table, /^part ?pos$/, COUNT),
  cast(table, roles) {
    castAs(table, roles, "mark", PART);
    const count = table.columns[columnOf(table, COUNT)];
    // As the first column, "No." more likely numbers the rows.
    if (count && count.at > 0 && !roles.includes("quantity")) roles[count.at] = "quantity";
    if (!roles.includes("mark") && count?.at !== 0 && roles[0] === "ignore" && has(table, ASSEMBLY)) roles[0] = "mark";
  },
  rows(table, { inquiry, sheet }) {
    const length = table.roles.indexOf("length");
    const isPart = (cells: Cell[]): boolean => countIn(cells, table) > 0 && figuresOf(cells[length]).length > 0;
    const nested = sheet.rows.slice(0, 20).some((cells) => ASSEMBLIES.test(folded(rowText(cells))));
    let assembly: { row: number; times: number; perAssembly?: boolean } | undefined;
    const merged = table.roles.includes("quantity")
      ? -1
      : columnOf(table, /\b(?:qty|quantity|count|anzahl|menge|qte)\b/);
    return (cells, row) => {
      if (merged >= 0)
        inquiry.confirm(
          "uncounted",
          { row, column: merged },
          t("the quantities could not be told from the next column. Count each row as one?"),
        );
      if (isAssembly(cells, table)) {
        let end = row;
        while (end < sheet.rows.length && !isAssembly(sheet.rows[end]!, table)) end++;
        const parts = sheet.rows.slice(row, end).filter(isPart);
        // In a plain list of parts, a row without a length heads nothing.
        const heads = parts.length > 0 && (nested || has(table, ASSEMBLY, PART));
        if (!heads) return [{}];
        assembly = { row, times: countIn(cells, table), perAssembly: shownPerAssembly(cells, parts, table) };
        leaveOut(t("An assembly, whose parts follow"));
      }
      if (!assembly || assembly.times === 1 || !isPart(cells)) return [{}];
      if (!(assembly.perAssembly ?? askPerAssembly(assembly.times, assembly.row, inquiry))) return [{}];
      inquiry.notices.add(t("Parts are counted for one assembly, and are multiplied by the number of assemblies."));
      return [{ quantity: countIn(cells, table) * assembly.times }];
    };
  },
};
