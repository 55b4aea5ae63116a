import { UNIT_WORDS } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { said, t } from "../../words/t";
import type { ListKind } from "../lines";
import { dwarfs } from "./columns";
import { leaveOut, type Inquiry } from "./inquiry";
import { latinUnits } from "./languages";
import { REMARKS } from "./remarks";
import { GRADE, PROFILE, singular } from "./sections";
import { CANCELLED, folded, HARDWARE, PIECE_WORDS, STOCK, TIGHT_WORDS, TOTAL } from "./words";

/** A typed line is taken apart by removing what is surely not a length or a count, then reading the numbers left. */
export interface TypedItem {
  product: string;
  grade: string;
  /** Absent from a line that only names the product of the lines below it. */
  length?: string;
  quantity?: string;
  tolerance: string;
  mark: string;
  note: string;
  /** One angle or both, and what the line says in words of how they lie. */
  angle?: string;
  direction?: string;
  /** What the line says that its pieces come to. */
  total?: string;
}

export interface TypedContext {
  row: number;
  kind: ListKind;
  inquiry: Inquiry;
  mmPerUnit: number;
  /** The list is one number a line. Elsewhere a lone number is more likely a postcode than a piece. */
  numbersOnly: boolean;
}

const LONGEST_LINE = 500;
const CONTACT =
  /\b(?:t[eé]l|tele(?:phone|fon|fax)|t[eé]l[eé]phone|phone|fax|mob(?:ile?)?|handy|portable|iban|siret|vat|tva|ust)\b|\w@[a-z][\w-]*\.|https?:|www\.|(?:^|[ :])(?:\+\d|\(?0\d+\)?[ /.-]\d\d)|\d{3}[-.]\d{3}[-.]\d{4}|^(?:from|to|date|sent|de|von|an|gesendet|envoy[eé]) ?:/i;
const CHANGE =
  /\b(?:not|no longer|don t|remove|instead|replace\w*|ignore|or|pas|lieu|ou|nicht|kein\w*|statt|anstatt|oder|per|pairs?|sets?|twice|dozen|half|halves|moitie|halbier\w*|jeux?|paires?|satz|paar)\b/;
const NUMBERING = /^(?:[-*•·] +|(?:pos(?:ition)?|item|nr|no|rep)\.? ?\d+(?:\.\d+)?[.:)]? +|#\d+:? +|\d{1,3}[.)] +)+/i;
/** A numbered mark after the figures, whose number is no quantity. */
const POSITION =
  /(?<=\d.*[ ,(])(?:pos(?:ition)?|rep(?:[eè]re)?|item|mark)[.:]? ?\d{1,4}(?:\.\d+)?(?= ?(?:[;)]|, |\.?$))/i;
const DEGREES = "(?:(?<![\\w°])[+-])?\\d+(?:[.,]\\d+)?";
const ANGLES = new RegExp(
  `(?:(?<=\\d.*[ ,(])2 ?[x×] ?)?${DEGREES}(?: ?°? ?/ ?${DEGREES})? ?(?:°(?: ?/ ?${DEGREES}(?![\\d°]| ?[x×°]))?|deg(?:rees?|r[eé]s?)?\\b|grad\\b)`,
  "gi",
);
/** Without a degree sign, only the usual angles, after a length or a word for them, are told from a size or a date. */
const USUAL = "-?(?:0|15|22[.,]5|30|45|60|67[.,]5|90)";
const BARE_ANGLES = new RegExp(
  `(?<=(?:\\d{3}|\\d ?[cm]?m|,|mit(?:re|er)e?[ds]?|angles|gehrung|onglets?|coupes?):? \\(?)${USUAL}/${USUAL}(?![\\w/]|[.,]\\d)`,
  "gi",
);
const DIRECTION =
  /\b(?:(?:not |non |nicht )?parall?[eè]l(?![ -]flange)\p{L}*|trap[eè]z\p{L}*|opposed|compound|(?:on |at )?(?:both ends|each end|one end)|beidseitig|einseitig|(?:aux |des )?deux (?:c[oô]t[eé]s|bouts)|(?:across |on )?(?:the )?(?:(?<!wide[ -]|parallel )flanges?|web)|mit(?:re|er)e?[ds]?|gehrung|onglets?)(?!\p{L})/giu;
const MEASURED = `\\d[\\d.,' /-]*(?:${UNIT_WORDS})`;
/** The same length again in another unit, as in 515mm (20.3"). */
const CONVERSION = new RegExp(
  `(?<=\\d ?(?:mm|cm|m)) ?\\([~≈]?\\d[\\d.,' /-]*(?:"|'|in|ft)\\)|(?<=\\d ?(?:"|'|in|ft)) ?\\([~≈]?\\d[\\d., ]*[cm]?m\\)`,
  "gi",
);
const SUM = new RegExp(
  `^(.*?)(?:=|→|->|[,(]? ?total:? ?=?) ?(?:total:? )?(${MEASURED}|\\d[\\d.,]*)(?: total)?[ ,)]*$`,
  "i",
);
const ASIDES = /(?:±|\+\/-) ?[\d.,]+(?: ?mm)?|\d[\d.,]* ?(?:kg\b|lbs?\b|€|eur\b)|[€$£] ?\d[\d.,]*/gi;
const TOLERANCE = new RegExp(
  `(?:tol[eé]ran[cz]e?:? )?(?<!\\p{L})(?:${TIGHT_WORDS})(?!\\p{L})(?: tol[eé]ran[cz]e?)?`,
  "iu",
);
const FILLER =
  /(?<![\p{L}\d])(?:x|at|of|à|a|de|en|in|zu|je|mit|по|long|lang|lg|each|please|pls|svp|merci|bitte|cut|to|we|i|need|also|and|et|und)(?![\p{L}\d])|[@*×=:,;()]|(?<![\p{L}\w])[-.]|[.!?-](?![\p{L}\w])/giu;

const DIGITS = "(?:\\d{1,2}(?: \\d{3})(?![\\d/])(?:[.,]\\d+)?|\\d+(?:[ -]\\d+)?/\\d+|\\d(?:[\\d.,]*\\d)?(?:'\\d{3})?)";
const INCHES = `(?:'|ft|feet|foot)[ -]*(?:\\d+(?:[ -]\\d+)?/\\d+|\\d\\d?(?:\\.\\d+)?)(?: ?(?:"|in(?:ch(?:es)?)?\\b)|(?! ?(?:[x×*\\d]|${PIECE_WORDS})))`;
const END = "(?![a-wyzà-ÿ]|x[a-z])";
/** Other letters that a mark may open with: Latin, Greek and Cyrillic, but not the х that stands for "times". */
const LETTERS = "à-ſα-ωа-фц-џґ";
const NUMBER = new RegExp(
  `(?:\\b(?<asLength>l|lg|len|length|longueur|long|l[aä]nge)\\.? ?[=:]? ?|\\b(?<asCount>qty|quantity|qt[eé]|quantit[eé]|anzahl|menge)\\.? ?[=:]? ?)?` +
    `(?<![a-wyz${LETTERS}\\d]|[a-z${LETTERS}]-)(?<digits>${DIGITS})(?!\\d)(?<unit> ?${INCHES}|m\\d+\\b| ?(?:${UNIT_WORDS})${END}(?<!in(?= [a-z])))?(?: ?(?<pieces>${PIECE_WORDS})${END}\\.?)?`,
  "giu",
);

interface Figure {
  text: string;
  is: "length" | "count" | undefined;
}

export function figuresIn(text: string): { figures: Figure[]; rest: string } {
  const figures = [...text.matchAll(NUMBER)].map(({ groups = {} }): Figure => {
    const { asLength, asCount, digits = "", unit = "", pieces } = groups;
    if (asLength || unit) return { text: digits + unit, is: "length" };
    return {
      text: digits,
      is: asCount || (pieces && !/^ea/i.test(pieces)) ? "count" : /\D/.test(digits) ? "length" : undefined,
    };
  });
  return { figures, rest: text.replace(NUMBER, " § ") };
}

function lengthAndCount(
  first: Figure,
  second: Figure,
  link: string,
  line: string,
  context: TypedContext,
): [Figure, Figure] {
  if (first.is && first.is === second.is)
    leaveOut(first.is === "length" ? t("Two lengths and no quantity") : t("Two quantities and no length"));
  if (first.is === "length" || second.is === "count") return [first, second];
  if (first.is === "count" || second.is === "length") return [second, first];
  const [a, b] = [Number(first.text), Number(second.text)];
  if (a === b || dwarfs(b, a, context.mmPerUnit)) return [second, first];
  if (dwarfs(a, b, context.mmPerUnit)) return [first, second];
  if (/@|à|\bat\b/.test(link)) return [second, first];
  const { row, inquiry } = context;
  const answer = inquiry.ask(
    `order:${row}:${a}:${b}`,
    { row },
    t("in {line}, which number is the quantity?", { line: excerpt(line) }),
    {
      first: t("{count} pieces, {length} long", { count: a, length: b }),
      second: t("{count} pieces, {length} long", { count: b, length: a }),
    },
  );
  return answer === "first" ? [second, first] : [first, second];
}

function readItem(line: string, context: TypedContext): TypedItem {
  let text = line;
  const take = (pattern: RegExp): string => {
    const found = text.match(pattern) ?? [];
    text = text.replace(pattern, " , ");
    return found.join(" / ");
  };
  const angle = take(ANGLES) || (/["']/.test(line) ? "" : take(BARE_ANGLES));
  const direction = angle && take(DIRECTION);
  const note = take(ASIDES);
  const position = take(POSITION);
  const [product, grade, tolerance] = [
    singular(take(PROFILE)),
    take(new RegExp(GRADE, "gi")).replaceAll(" / ", " "),
    take(TOLERANCE) && "tight",
  ];
  text = text.replace(CONVERSION, "");
  const [, before = "", total] = SUM.exec(text) ?? [];
  const summed = figuresIn(before).figures.length === 2;
  if (summed) text = before;
  const { figures, rest } = figuresIn(text);
  // A capital A is a mark, unless it stands for "à" between the quantity and the length.
  const isMark = (word: string): boolean => word === "A" && !/§.*\bA\s*§/.test(rest);
  const mark = rest
    .replaceAll("§", " ")
    .replace(FILLER, (word) => (isMark(word) ? word : " "))
    .replace(/\s+/g, " ")
    .trim();
  const item = {
    product,
    grade,
    tolerance,
    mark: `${position} ${mark}`.trim(),
    note,
    direction,
    ...(summed && { total }),
    angle: angle.replace(/^2 ?[x×] ?(.*)/i, "$1/$1"),
  };
  const [first, second, third] = figures;
  if (!first) return item;
  if (third || PROFILE.test(text)) leaveOut(t("More numbers than one length and one quantity"));
  const { row, inquiry } = context;
  if (second) {
    const link = rest.split("§")[1]!;
    const linked = /(?<!\p{L})(?:[x×*@à]|at)(?!\p{L})/iu.test(rest);
    const counted = first.is === "count" || second.is === "count";
    if (!linked && !counted && mark && !product) leaveOut(said(REMARKS.prose));
    const [length, quantity] = lengthAndCount(first, second, link, line, context);
    // "Order 4711, 3 pcs": a bare number among words need not be a length.
    if (!linked && /\p{L}{3}/u.test(mark) && /^[\d.]+$/.test(length.text) && !length.is) {
      inquiry.confirm(
        `wording:${row}`,
        { row },
        t("does {line} order {count} pieces, {length} long?", {
          line: excerpt(line),
          count: quantity.text,
          length: length.text,
        }),
      );
    }
    return { ...item, length: length.text, quantity: quantity.text };
  }
  if (first.is === "count") leaveOut(t("No length"));
  if (mark || /[x×*]/i.test(rest) || !(product || /[a-z"']/i.test(first.text) || context.numbersOnly)) {
    leaveOut(product ? t("Not both a length and a quantity") : said(REMARKS.prose));
  }
  // In "12 x 50 x 50 angle" the first number is more likely the quantity than a dimension.
  const sizes = /^\d/.test(product) ? product.split(/[x×*](?= ?\d)/i).map(parseFloat) : [];
  if (sizes[0]! < sizes.at(-1)!) leaveOut(t("Not clear which numbers are the section's size"));
  const [, count, length] = /^(\d+) (\d{3}(?!\/).*)/.exec(first.text) ?? [];
  if (!count) return { ...item, length: first.text };
  const answer = inquiry.ask(
    `spaced:${row}`,
    { row },
    t("is {text} one number or two?", { text: excerpt(first.text) }),
    {
      one: t("One piece of {length}", { length: count + length }),
      several: t("{count} pieces of {length}", { count, length }),
    },
  );
  return answer === "several" ? { ...item, length, quantity: count } : { ...item, length: first.text };
}

/** The pieces that one typed line orders. Throws LeftOut. */
export function readTypedLine(typed: string, context: TypedContext): TypedItem[] {
  if (typed.length > LONGEST_LINE) leaveOut(t("Too long to be a line of the list"));
  const plain = latinUnits(plainSigns(typed.replaceAll("\t", " , ").replaceAll("º", "°")));
  const line = plain.replace(/^[> ]+/, "").replace(NUMBERING, "");
  const words = folded(line);
  if (CONTACT.test(line)) leaveOut(t("Contact details or a mail heading"));
  if (TOTAL.test(words) && !/\d.*[x×@].*\d.*(?:= ?total|total:? ?=?) ?\d|= ?\d.* total$/i.test(line))
    leaveOut(t("A total"));
  if (HARDWARE.test(words)) leaveOut(t("Not bars: fasteners or plate"));
  if (/(?:^|[ x])-\d/.test(line.replace(ANGLES, ""))) leaveOut(t("A negative number"));
  const parts = line.replace(ANGLES, (angles) => angles.replace(/ \/ /, "/")).split(/, |;| (?:and|et|und|\+|\/) /i);
  const several =
    parts.length > 1 &&
    parts.every(
      (part) => figuresIn(part.replace(ANGLES, ",").replace(PROFILE, ",").replace(GRADE, ",")).figures.length === 2,
    );
  const items = (several ? parts : [line]).map((part) => readItem(part, context));
  const { row, inquiry, kind } = context;
  if (items[0]!.length === undefined) return items;
  if (plain.startsWith(">"))
    inquiry.confirm("quoted", { row }, t("lines that open with > are quoted from an earlier mail. Take them?"));
  if (CANCELLED.test(words) || CHANGE.test(words) || (kind === "cuts" && STOCK.test(words)))
    inquiry.confirm(
      `wording:${row}`,
      { row },
      t("{line} may not be a plain order. Take its figures as they stand?", { line: excerpt(line) }),
    );
  return items;
}
