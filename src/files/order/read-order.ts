import { t } from "../../words/t";
import type { CutLine, ListKind } from "../lines";
import { optionsOf, plain } from "../read/inquiry";
import { likelySheets, readList, type ReadOptions } from "../read/read-list";
import {
  choicesOf,
  openQuestions,
  type Choices,
  type Doubt,
  type Origin,
  type Question,
  type Reading,
} from "../read/reading";
import type { Gathered, Part, Unread } from "./gather";
import { settleRepeats } from "./repeats";

/** Several lists as one. What it says of columns and notation is of the list in focus. */
export interface Order<Kind extends ListKind = ListKind> extends Reading<Kind> {
  unread?: Unread[];
}

/** The file's path, with the sheet where it has several. */
export const partNames = (parts: Part[]): string[] =>
  parts.map(({ file, place, sheet }, at) =>
    parts[at - 1]?.place === place || parts[at + 1]?.place === place
      ? t("{file}, sheet {sheet}", { file, sheet: sheet.name })
      : file,
  );

/** The parts to read: of a workbook, the sheets that hold such a list. Where several do, the user says which. */
function wantedParts(
  parts: Part[],
  kind: ListKind,
  choices: Choices,
  order: Pick<Order, "questions"> & { unread: Unread[] },
): number[] {
  const [names, wanted] = [partNames(parts), [] as number[]];
  for (let first = 0, end = 0; first < parts.length; first = end) {
    const { file, place } = parts[first]!;
    while (parts[end]?.place === place) end++;
    const sheets = parts.slice(first, end).map(({ sheet }) => sheet);
    const likely = likelySheets(sheets, kind);
    const { answers = {} } = choicesOf(choices, first);
    const named = sheets.findIndex(({ name }) => name === answers.sheet);
    const chosen = named >= 0 ? [named] : likely.length < 2 || answers.sheet === "all" ? likely : [];
    wanted.push(...chosen.map((at) => first + at));
    if (answers.file === "leave" || chosen.length + likely.length === 0) {
      if (chosen.length === 0)
        order.unread.push({
          file,
          reason: likely.length > 0 ? t("Left out as you chose") : t("No sheet holds such a list"),
        });
    } else if (chosen.length === 0) {
      const labels = Object.fromEntries(
        likely.map((at) => [sheets[at]!.name, t("Only {sheet}", { sheet: sheets[at]!.name })]),
      );
      const options = optionsOf("sheet", { all: t("All {count}@@sheets", { count: likely.length }), ...labels });
      const text = t("several sheets hold such a list. Which are to be taken?");
      order.questions.push(within(first, file, { id: "sheet", row: 1, cell: null, text, options }));
    } else {
      for (const [at] of sheets.entries())
        if (!chosen.includes(at))
          order.unread.push({ file: names[first + at]!, reason: t("Another sheet holds the list") });
    }
  }
  return wanted;
}

/** A question of one list, put so that its answer holds for that list alone. */
function within(part: number, name: string, question: Question): Question {
  const leave = optionsOf("file", { leave: t("Leave this file out") });
  const options = [...question.options, ...leave].map(({ label, choices }) => ({
    label,
    choices: { parts: { [part]: choices } },
    ...(!choices.roles && !choices.answers?.file && { forAll: choices }),
  }));
  return { ...question, text: `${name}: ${question.text}`, options };
}

export function readOrder<Kind extends ListKind>(
  { parts, unread }: Gathered,
  kind: Kind,
  { choices = {}, ...options }: ReadOptions,
  focus = 0,
): Order<Kind> {
  const read = (part: number): Reading<Kind> =>
    readList(parts[part]?.sheet ?? { name: "", rows: [] }, kind, { ...options, choices: choicesOf(choices, part) });
  const focused = read(focus);
  const order = {
    ...focused,
    refusal: undefined,
    lines: [],
    skipped: [],
    questions: [],
    doubts: [],
    notices: [],
    unread: [...unread],
  } as Order<Kind> & { unread: Unread[] };
  const names = partNames(parts);
  const notices = new Map<string, string[]>();
  const doubts = new Map<string, Doubt>();
  const records = new Set<number>();

  for (const part of wantedParts(parts, kind, choices, order)) {
    const [file, reading] = [names[part]!, part === focus ? focused : read(part)];
    const { lines, skipped, refusal, form } = reading;
    const left = choicesOf(choices, part).answers?.file === "leave";
    // Whether plates are wanted, say, is asked once for the whole order.
    for (const doubt of left ? [] : reading.doubts) {
      const shared = doubt.id === "plates" || doubt.id === "slants";
      const put = shared ? { text: `${file}: ${doubt.text}` } : within(part, file, doubt);
      const key = shared ? `${doubt.id}:${doubt.answered}` : `${part}:${doubt.id}`;
      if (!doubts.has(key)) doubts.set(key, { ...doubt, ...put });
    }
    if (left || lines.length + openQuestions(reading).length === 0) {
      const only =
        form === "records" && skipped.length === 1 ? `${skipped[0]!.reason} (${skipped[0]!.text})` : undefined;
      const none =
        reading.warning ??
        (kind === "customers" ? t("It holds no customer") : t("It holds no row with a length and a quantity"));
      order.unread.push({ file, reason: left ? t("Left out as you chose") : (refusal ?? only ?? none) });
      continue;
    }
    if (reading.format === "DSTV") records.add(part);
    for (const line of lines) order.lines.push({ ...line, part });
    for (const row of skipped) order.skipped.push({ ...row, part });
    for (const question of reading.questions) order.questions.push(within(part, file, question));
    for (const notice of reading.notices) if (!notices.get(notice)?.push(file)) notices.set(notice, [file]);
  }
  order.doubts = [...doubts.values()];
  order.notices = [...notices].map(([notice, files]) =>
    files.length > 1
      ? t("{file} and {count} more: {notice}", { file: files[0], count: files.length - 1, notice })
      : `${files[0]}: ${notice}`,
  );
  if (kind !== "cuts" || order.questions.length > 0) return order;

  const lists = names.map((name, part) => ({ name, ...(records.has(part) && { folder: name.replace(/[^/]*$/, "") }) }));
  const { questions, dropped } = settleRepeats(order.lines as Origin[] as (CutLine & Origin)[], lists, choices);
  for (const [{ row, part, mark, quantity, length }, reason] of dropped)
    order.skipped.push({ row, part, text: `${mark} ${quantity} × ${plain(length)} mm`.trim(), reason });
  return { ...order, questions, lines: order.lines.filter((line) => !dropped.has(line as CutLine & Origin)) };
}
