// What a business paper says. `layout.ts` sets it on pages once, for the screen, the printer and the PDF alike.
import type { Angles } from "../../../model/job";
import type { Settings } from "../../../workshop/records";
import type { Language } from "./words";

export interface DocColumn {
  heading: string;
  /** Set to the right, and never wrapped. */
  figure?: boolean;
  /** Takes the width that the others leave. Without one, the first column of text does. */
  grows?: boolean;
}

/** A line break starts a new line. `angles` draws the piece before the text. */
export type DocCell = string | { text: string; angles: Angles };

export interface Doc {
  /** "Quote". */
  title: string;
  number: string;
  /** Whom it is for, as in the file's name. */
  party: string;
  /** Of the page numbers and the letterhead. English if absent. */
  language?: Language;
  /** Stands out on every page: "Void". */
  stamp?: string;
  company: Settings["company"];
  /** The first line of each is its name. Empty ones are left out, as are empty facts and paragraphs. */
  addresses: { heading: string; text: string }[];
  facts: [name: string, value: string][];
  /** A column whose cells are all empty is left out. */
  columns: DocColumn[];
  groups: { heading?: string; rows: DocCell[][] }[];
  /** The last one is the total. */
  sums: [name: string, value: string][];
  paragraphs: { heading?: string; text: string; small?: boolean }[];
  /** The captions of lines to sign on. */
  signatures?: string[];
}

/** Lines of text, without those that are absent. */
export const linesOf = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join("\n");

const LONGEST_NAME = 100;

/** "Quote Q-00012 Example Gates", without what a disk refuses. */
export function fileNameOf({ title, number, party, stamp }: Doc): string {
  const name = [title, number, stamp, party].join(" ").replace(/[\\/:*?"<>|\p{C}\s]+/gu, " ");
  return Array.from(name)
    .slice(0, LONGEST_NAME)
    .join("")
    .replace(/[. ]+$/, "");
}
