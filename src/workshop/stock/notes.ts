// The notes that the books write into the ledger by themselves. They are stored as these keys, which never change.
import { later, said } from "../../words/t";

const NOTES = new Map([
  ["finish", later("bundle finished")],
  ["undo", later("finish undone")],
  ["correct", later("offcut corrected")],
  ["spoil", later("piece spoiled")],
  ["missing", later("bar missing")],
  ["replan", later("replanned@@ledger note")],
  ["delivery", later("delivery@@ledger note")],
  ["details", later("details@@ledger note")],
  ["scrapped", later("scrapped@@ledger note")],
  ["the length was corrected", later("length corrected")],
  ["as the stock-take found", later("already in the stock count")],
  ["taken after the stock-take", later("taken after the stock count")],
  ["taken before the stock-take that is reversed", later("taken before the reversed stock count")],
  ["the saw's offcut of this number", later("replaced by the saw's offcut of this number")],
  ["work that the books have lost", later("for a saw job that is no longer on record")],
  ["the demonstration was removed", later("demonstration removed")],
]);

/** A ledger entry's note in the user's language. One that somebody typed stays as it is. */
export const noteShown = (note: string): string => (NOTES.has(note) ? said(NOTES.get(note)!) : note);
