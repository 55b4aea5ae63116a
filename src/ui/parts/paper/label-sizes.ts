// What labels are printed on, and how their text is fitted to it. Lengths are in millimetres.
import { sumBy } from "../../../model/sum";
import type { Label } from "./label-text";

export interface LabelSize {
  width: number;
  height: number;
  /** Each label is a page. */
  roll: boolean;
}

const roll = (width: number, height: number): LabelSize => ({ width, height, roll: true });

export const LABEL_SIZES = {
  sheet: { width: 61, height: 31, roll: false },
  "57x32": roll(57, 32),
  "62x29": roll(62, 29),
  "76x51": roll(76, 51),
  "89x36": roll(89, 36),
  "90x29": roll(90, 29),
  "100x50": roll(100, 50),
  "102x76": roll(102, 76),
};

/** Label printers leave a strip at each edge blank. */
const MARGIN = 2;
/** As in the style sheet, in sizes of the type. A letter is taken as wide as a capital, so that there is room to spare. */
const [LEADING, HEADING, LETTER] = [1.2, 1.35, 0.62];
const SMALLEST = 1.5;

/** The side of a label's code, and the largest type in which all of its text fits beside that. */
export function fitLabel(
  { width, height }: LabelSize,
  { heading, ends = "", lines }: Label,
): { code: number; type: number } {
  const code = Math.min(height - 2 * MARGIN, 0.36 * width);
  const room = width - code - 2 * MARGIN;
  const heightOf = (text: string, size: number): number =>
    Math.ceil((text.length * LETTER * size) / room) * size * LEADING;
  const heightAt = (type: number): number =>
    heightOf(heading, type * HEADING) + sumBy([ends, ...lines], (text) => heightOf(text, type));
  let type = Math.min(0.1 * height, 0.05 * width);
  while (type > SMALLEST && heightAt(type) > height - 2 * MARGIN) type *= 0.95;
  return { code, type };
}
