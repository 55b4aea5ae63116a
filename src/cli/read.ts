import { parseArgs } from "node:util";
import { openBytes } from "../files/open/open";
import { likelySheets, readList } from "../files/read/read-list";
import type { Choices, Question } from "../files/read/reading";
import { FILE_LIMITS, type Sheet } from "../files/sheet";
import { measureNamed } from "../model/length-text";
import { EXIT, print } from "./command";
import { readInput } from "./input";

const QUESTIONS_SHOWN = 10;
const SETTLED_BY: Record<string, string> = {
  unit: " Say which with --unit.",
  decimal: " Say which with --decimal point or --decimal comma.",
};

function pickSheet(sheets: Sheet[], wanted: string | undefined): Sheet {
  const names = (list: Sheet[]): string => list.map(({ name }) => `"${name}"`).join(", ");
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw new Error(`There is no sheet "${wanted}". The sheets are ${names(sheets)}`);
    return sheet;
  }
  const likely = likelySheets(sheets, "cuts").map((at) => sheets[at]!);
  if (likely.length > 1) throw new Error(`Several sheets hold a cut list: ${names(likely)}. Choose one with --sheet`);
  if (!likely[0]) throw new Error(`No sheet holds a cut list. The sheets are ${names(sheets)}`);
  return likely[0];
}

const describe = ({ id, text, options }: Question): string =>
  `${text} (${options.map(({ label }) => label).join(" | ")})${SETTLED_BY[id] ?? ""}`;

export async function readCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { unit: { type: "string" }, sheet: { type: "string" }, decimal: { type: "string" } },
  });
  const unit = values.unit === undefined ? undefined : measureNamed(values.unit.replace(/^ft-in$/, "in"));
  if (values.unit !== undefined && !unit)
    throw new Error(`--unit must be mm, cm, m, in, ft or ft-in, not "${values.unit}"`);
  const decimal = values.decimal === "point" ? "." : values.decimal === "comma" ? "," : undefined;
  if (values.decimal !== undefined && !decimal)
    throw new Error(`--decimal must be point or comma, not "${values.decimal}"`);

  const { sheets } = await openBytes(await readInput(positionals, "a cut list", FILE_LIMITS.bytes));
  const sheet = pickSheet(sheets, values.sheet);
  const choices: Choices = { decimal };
  let reading = readList(sheet, "cuts", { choices });
  // --unit is for lists that name no unit. It does not overrule one that does.
  if (unit && !reading.unitStated) reading = readList(sheet, "cuts", { choices: { ...choices, unit } });

  const { lines, skipped, questions, notices } = reading;
  if (questions.length > 0) throw new Error(questions.slice(0, QUESTIONS_SHOWN).map(describe).join("\n"));
  if (lines.length === 0) {
    const reasons = skipped.slice(0, QUESTIONS_SHOWN).map(({ row, reason }) => `\nRow ${row}: ${reason}`);
    throw new Error(`The list holds no pieces: no row has a length and a quantity${reasons.join("")}`);
  }
  for (const notice of notices) console.error(`sawplan: ${notice}`);
  await print(
    JSON.stringify({
      lines: lines.map(({ row: _row, note, ...line }) => (note ? { ...line, note } : line)),
      skipped: skipped.map(({ row, reason }) => ({ row, reason })),
    }),
  );
  return EXIT.done;
}
