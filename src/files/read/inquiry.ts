import { excerpt } from "../../model/numbers";
import { columnName } from "../sheet";
import type { Choices, Question } from "./reading";

/** Thrown to leave a row out. It is no Error: a stack trace for each of a million rows would take seconds. */
export class LeftOut {
  constructor(readonly reason: string) {}
}

export function leaveOut(reason: string): never {
  throw new LeftOut(reason);
}

export interface Place {
  row: number;
  column?: number;
}

export const WAITING = "Waits for the answer to a question";

/** The questions and notices that one reading raises. */
export class Inquiry {
  readonly questions = new Map<string, Question>();
  readonly notices = new Set<string>();

  constructor(readonly choices: Choices) {}

  /** A question is put once, at the first place that raises it. */
  raise(id: string, { row, column }: Place, text: string, options: Question["options"]): void {
    if (this.questions.has(id)) return;
    const cell = column === undefined ? null : `${columnName(column)}${row}`;
    this.questions.set(id, {
      id,
      row,
      cell,
      text: `${cell ? `Cell ${cell} (row ${row})` : `Row ${row}`}: ${text}`,
      options,
    });
  }

  /** Leaves the row out until one of the options is chosen. */
  wait(id: string, place: Place, text: string, options: Question["options"]): never {
    this.raise(id, place, text, options);
    return leaveOut(WAITING);
  }

  /** The user's answer, which is a key of `labels`. Without one the question is raised. */
  answer<Answer extends string>(id: string, place: Place, text: string, labels: Record<Answer, string>): Answer | null {
    const given = this.choices.answers?.[id];
    if (given !== undefined && Object.hasOwn(labels, given)) return given as Answer;
    const options = Object.entries<string>(labels).map(([answer, label]) => ({
      label,
      choices: { answers: { [id]: answer } },
    }));
    this.raise(id, place, text, options);
    return null;
  }

  /** As `answer`, but without one the row waits. */
  ask<Answer extends string>(id: string, place: Place, text: string, labels: Record<Answer, string>): Answer {
    return this.answer(id, place, text, labels) ?? leaveOut(WAITING);
  }

  /** Words that we do not know may name another product than the one above. Gives the product that the user means. */
  productAfter(words: string, above: string, row: number): string {
    const text = `does ${excerpt(words)} name another product than ${excerpt(above)}?`;
    const labels = { same: `No, it is still ${above}`, other: `Yes, the product is ${words}` };
    return this.ask(`product:${words}`, { row }, text, labels) === "same" ? above : words;
  }

  /** Returns only if the user says that such rows belong to the list. */
  confirm(id: string, place: Place, text: string): void {
    if (this.ask(id, place, text, { take: "Take", leave: "Leave out" }) === "leave") leaveOut("Left out as you chose");
  }
}
