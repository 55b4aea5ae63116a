// A mark that two lists share is a revision or more pieces, and only the user knows which.
import { excerpt } from "../../model/numbers";
import { t } from "../../words/t";
import type { CutLine } from "../lines";
import { optionsOf, plain } from "../read/inquiry";
import type { Choices, Origin, Question } from "../read/reading";

type Line = CutLine & Origin;

export interface Listed {
  name: string;
  /** Files of one part each are revised by the folder. */
  folder?: string;
}

function keyOf({ mark, product, length, quantity }: Line, { folder }: Listed): string {
  if (!mark) return `${product}\n${length}\n${quantity}`;
  // Every table may number its rows 1, 2, 3 or A, B, C.
  const counter = folder === undefined && /^(?:\d{1,3}|[A-Z])$/.test(mark);
  return counter ? `${mark}\n${product}` : mark.toUpperCase();
}

/** The questions that repeated marks raise, and the lines that their answers drop, each with the reason. */
export function settleRepeats(
  lines: Line[],
  lists: Listed[],
  { answers = {} }: Choices,
): { questions: Question[]; dropped: Map<Line, string> } {
  const standing = new Map<string, Line[]>();
  const dropped = new Map<Line, string>();
  const pairs = new Map<string, { id: string; earlier: Line; later: Line; names: string[]; marks: Set<string> }>();
  const answerTo = (id: string): string | undefined =>
    [answers[id], answers.twice].find((answer) => ["more", "later", "earlier"].includes(answer ?? ""));

  for (const line of lines) {
    const list = lists[line.part!]!;
    const key = keyOf(line, list);
    const same = standing.get(key) ?? [];
    const earlier = same[0];
    standing.set(key, same);
    if (!earlier || earlier.part === line.part) {
      same.push(line);
      continue;
    }
    const other = lists[earlier.part!]!;
    const names = [other, list].map(({ name, folder }) => (other.folder === list.folder || !folder ? name : folder));
    const pair = pairs.get(names.join("\n")) ?? {
      id: `twice:${pairs.size + 1}`,
      earlier,
      later: line,
      names,
      marks: new Set(),
    };
    pairs.set(names.join("\n"), pair);
    pair.marks.add(key);
    const answer = answerTo(pair.id);
    if (answer === "earlier") dropped.set(line, t("Replaced by the revision in {name}", { name: other.name }));
    if (answer !== "later") continue;
    for (const old of same) dropped.set(old, t("Replaced by the revision in {name}", { name: list.name }));
    standing.set(key, [line]);
  }

  const spelled = ({ quantity, length }: Line): string => `${quantity} × ${plain(length)} mm`;
  const questions = [...pairs.values()]
    .filter(({ id }) => !answerTo(id))
    .map(({ id, earlier, later, names: [first, second], marks }): Question => {
      const values = {
        mark: excerpt(later.mark),
        first,
        earlier: spelled(earlier),
        second,
        later: spelled(later),
        more: marks.size - 1,
      };
      const labels = {
        more: t("More pieces: take both"),
        later: t("A revision: keep those in {name}", { name: second }),
        earlier: t("A revision: keep those in {name}", { name: first }),
      };
      return {
        id,
        row: later.row,
        cell: null,
        text: later.mark
          ? t(
              "The mark {mark} is in {first} ({earlier}) and in {second} ({later}){more, plural, =0 {} other {, and so are # more}}. A revision, or more pieces?",
              values,
            )
          : t(
              "The same line is in {first} ({earlier}) and in {second} ({later}){more, plural, =0 {} other {, and so are # more}}. A revision, or more pieces?",
              values,
            ),
        options: optionsOf(id, labels).map((option) => ({
          ...option,
          ...(pairs.size > 1 && { forAll: { answers: { twice: option.choices.answers![id]! } } }),
        })),
      };
    });
  return { questions, dropped };
}
