import { roundMm } from "./length";
import { numberWith, type DecimalMark } from "./numbers";

export const MM_PER = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 } as const;

/** A unit that one number can be in. */
export type Measure = keyof typeof MM_PER;

const WORDS: Record<Measure, string> = {
  mm: "mm|millim[eè]t(?:er|re)[sn]?",
  cm: "cm|[cz]entim[eè]t(?:er|re)[sn]?",
  m: "m|mtrs?|m[eè]t(?:er|re)[sn]?",
  in: '"|in|ins|inch|inches|zoll|po|pouces?',
  ft: "'|ft|foot|feet|pi|pieds?",
};
const MEASURES = Object.keys(WORDS) as Measure[];
const NAMES = MEASURES.map((measure) => [measure, new RegExp(`^(?:${WORDS[measure]})\\.?$`, "i")] as const);

/** Every unit's name, as alternatives of a regular expression. */
export const UNIT_WORDS = Object.values(WORDS).join("|");

export const measureNamed = (word: string): Measure | undefined => NAMES.find(([, name]) => name.test(word))?.[0];

const ONE_UNIT = new RegExp(`^([\\d.,][\\d.,' /e+-]*?) ?((?:${UNIT_WORDS})\\.?)?$`, "i");
const FEET_AND_INCHES = new RegExp(
  `^(\\d+) ?(?:${WORDS.ft})\\.?[ -]*([\\d.,][\\d., /-]*?) ?(?:(?:${WORDS.in})\\.?)?$`,
  "i",
);
const METRES_AND_CENTIMETRES = /^(\d+) ?m ?(\d\d)(?: ?cm)?$/i;

/** A decimal number, or a proper fraction after an optional whole. 11/2 is refused: it may be 1 1/2 run together. */
function amountOf(text: string, mark: DecimalMark): number | null {
  const fraction = /^(?:(\d+)[ -]+)?(\d+) ?\/ ?(\d+)$/.exec(text);
  if (!fraction) return numberWith(text, mark);
  const [above, below] = [Number(fraction[2]), Number(fraction[3])];
  return above < below ? Number(fraction[1] ?? 0) + above / below : null;
}

export interface WrittenLength {
  mm: number;
  /** The unit that the text names, if it names one. */
  measure?: Measure;
}

/** Reads a length in plain signs under one decimal mark, a bare number being in `bare`. */
export function lengthWith(text: string, bare: Measure, mark: DecimalMark): WrittenLength | null {
  if (text.length > 60) return null;
  const [, digits = "", word] = ONE_UNIT.exec(text) ?? [];
  const amount = amountOf(digits, mark);
  if (amount !== null) {
    const measure = word === undefined ? undefined : measureNamed(word);
    return { mm: roundMm(amount * MM_PER[measure ?? bare]), measure };
  }
  const [, metres, centimetres] = METRES_AND_CENTIMETRES.exec(text) ?? [];
  if (metres) return { mm: Number(metres) * MM_PER.m + Number(centimetres) * MM_PER.cm, measure: "m" };
  const [, feet, rest = ""] = FEET_AND_INCHES.exec(text) ?? [];
  const inches = amountOf(rest, mark);
  if (inches === null || inches >= 12) return null;
  return { mm: roundMm((Number(feet) * 12 + inches) * MM_PER.in), measure: "ft" };
}
