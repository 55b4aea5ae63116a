import { excerpt, formatNumber } from "../../model/numbers";
import { speech, t } from "../../words/t";
import { columnName } from "../sheet";
import type { Choices, Doubt, Question } from "./reading";

/** Thrown to leave a row out. It is no Error: a stack trace for each of a million rows would take seconds. */
export class LeftOut {
  constructor(
    readonly reason: string,
    readonly unread = false,
  ) {}
}

export function leaveOut(reason: string): never {
  throw new LeftOut(reason);
}

/** Leaves out a row whose length or quantity cannot be read, and which may well be meant as a piece. */
export function leaveUnread(reason: string): never {
  throw new LeftOut(reason, true);
}

/** A number in a message: with the language's decimal mark, and no thousands mark that could be taken for one. */
export function plain(number: number): string {
  const { language, locale } = speech();
  return language === "en" ? String(number) : formatNumber(number, locale, 9, false);
}

export const columnLabel = (at: number, text: string): string =>
  t("Column {column}, {heading}", { column: columnName(at), heading: excerpt(text) });

export interface Place {
  row: number;
  column?: number;
}

export const waiting = (): string => t("Waits for the answer to a question");

const FAULTS_NAMED = 10;

function questionAt(id: string, { row, column }: Place, question: string, options: Question["options"]): Question {
  const cell = column === undefined ? null : `${columnName(column)}${row}`;
  const text = cell
    ? t("Cell {cell} (row {row}): {question}", { cell, row, question })
    : t("Row {row}: {question}", { row, question });
  return { id, row, cell, text, options };
}

export const optionsOf = (id: string, labels: Record<string, string>): Question["options"] =>
  Object.entries(labels).map(([answer, label]) => ({ label, choices: { answers: { [id]: answer } } }));

/** The questions and notices that one reading raises. */
export class Inquiry {
  readonly questions = new Map<string, Question>();
  readonly doubts = new Map<string, Doubt>();
  readonly notices = new Set<string>();
  /** The first notice of a row that is left out. */
  warning?: string;
  private faults = 0;

  constructor(readonly choices: Choices) {}

  /** A question is put once, at the first place that raises it. */
  raise(id: string, place: Place, text: string, options: Question["options"]): void {
    if (!this.questions.has(id)) this.questions.set(id, questionAt(id, place, text, options));
  }

  /** Says, where it cannot be overlooked, that what was meant as a piece is left out. */
  warn({ row }: Place, reason: string): void {
    const notice =
      ++this.faults > FAULTS_NAMED
        ? t("More rows are left out.")
        : t("Row {row} is left out. {reason}.", { row, reason });
    this.warning ??= notice;
    this.notices.add(notice);
  }

  fault(place: Place, reason: string): never {
    this.warn(place, reason);
    return leaveOut(reason);
  }

  /** An answer to `total` holds for `total:12` too. */
  private given<Answer extends string>(id: string, labels: Record<Answer, string>): Answer | undefined {
    const { answers } = this.choices;
    return [answers?.[id], answers?.[id.split(":")[0]!]].find(
      (answer): answer is Answer => answer !== undefined && Object.hasOwn(labels, answer),
    );
  }

  /** The user's answer, or else the likely one. Either way the user is shown which, and can change it. */
  assume<Answer extends string>(
    id: string,
    place: Place,
    text: string,
    labels: Record<Answer, string>,
    likely: NoInfer<Answer>,
    insist: boolean,
  ): Answer {
    const given = this.given(id, labels);
    if (!this.doubts.has(id)) {
      const question = questionAt(id, place, text, optionsOf(id, labels));
      this.doubts.set(id, {
        ...question,
        taken: labels[given ?? likely],
        answered: given !== undefined,
        open: insist && !given,
      });
    }
    return given ?? likely;
  }

  /** Leaves the row out until one of the options is chosen. */
  wait(id: string, place: Place, text: string, options: Question["options"]): never {
    this.raise(id, place, text, options);
    return leaveOut(waiting());
  }

  /** The user's answer, which is a key of `labels`. Without one the question is raised. */
  answer<Answer extends string>(id: string, place: Place, text: string, labels: Record<Answer, string>): Answer | null {
    const given = this.given(id, labels);
    if (given === undefined) this.raise(id, place, text, optionsOf(id, labels));
    return given ?? null;
  }

  /** As `answer`, but without one the row waits. */
  ask<Answer extends string>(id: string, place: Place, text: string, labels: Record<Answer, string>): Answer {
    return this.answer(id, place, text, labels) ?? leaveOut(waiting());
  }

  /** Words that we do not know may name another product than the one above. Gives the product that the user means. */
  productAfter(words: string, above: string, row: number): string {
    const text = t("does {words} name another product than {above}?", { words: excerpt(words), above: excerpt(above) });
    const labels = {
      same: t("No, it is still {above}", { above }),
      other: t("Yes, the product is {words}", { words }),
    };
    return this.ask(`product:${words}`, { row }, text, labels) === "same" ? above : words;
  }

  /** Returns only if the user says that such rows belong to the list. */
  confirm(id: string, place: Place, text: string): void {
    if (this.ask(id, place, text, { take: t("Take@@rows"), leave: t("Leave out@@rows") }) === "leave")
      leaveOut(t("Left out as you chose"));
  }
}
