// Text that is not Unicode does not name its code page. Its headings show it, or else which page gives likely words.
import { excerpt } from "../../model/numbers";
import { t } from "../../words/t";
import { meaningOf } from "../read/headings";
import { CODE_PAGES, type Coding } from "../sheet";

const WESTERN = "windows-1252";
/** Windows-1252's 0x80 to 0x9F. Some releases of Node decode that code page as Latin-1, which lacks them. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
const SAMPLE_BYTES = 20_000;

export function decodeAs(bytes: Uint8Array, page: string): string {
  const text = new TextDecoder(page).decode(
    bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0),
  );
  return page === WESTERN
    ? text.replace(/[\u0080-\u009F]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]!)
    : text;
}

const SIGNS = "°×±№–—«»“”„’…€²³\u00A0";
const foreignTo = (letters: string): RegExp => new RegExp(`[^\\p{ASCII}${SIGNS}${letters}]`, "u");
const NO_LETTER = foreignTo("\\p{L}（）");

function headingsIn(text: string): number {
  const lines = text.split(/[\r\n]+/, 40).map((line) => line.slice(0, 1000));
  const cells = new Set(lines.flatMap((line) => [...line.split(/[,;\t|"]| {2,}/), ...line.split(/\s/)]));
  return [...cells].filter(
    (cell) => /[^\p{ASCII}\P{L}]/u.test(cell) && cell.length > 1 && !NO_LETTER.test(cell) && meaningOf(cell),
  ).length;
}

const NOT_CYRILLIC = [foreignTo("а-яА-ЯёЁіІїЇєЄ"), /[а-я][А-Я]|[a-z]{2}[а-я]|[а-я][a-z]{2}|[a-z][а-я][a-z]/];
const NOT_CENTRAL = [foreignTo("\\p{sc=Latin}"), /[^\p{ASCII}\s]{5}|\p{Ll}[^\p{ASCII}\P{Lu}]/u];
const NOT_ASIAN = [
  foreignTo("\\u3000-\\u30FF\\u4E00-\\u9FFF\\uAC00-\\uD7A3\\uFF01-\\uFF5EφΦ"),
  /[a-z][^\p{ASCII}][a-z]/u,
];

const faultsOf = (page: string): RegExp[] =>
  /Cyrillic/.test(CODE_PAGES[page]!) ? NOT_CYRILLIC : /Central/.test(CODE_PAGES[page]!) ? NOT_CENTRAL : NOT_ASIAN;

/** No Western word has four different accents or signs in a row. */
const garbledIn = (western: string): string | undefined =>
  western.match(/[^\p{ASCII}\s]{4,}/gu)?.find((run) => new Set(run).size >= 4);

const ODD_IN_WESTERN =
  /[a-z][³¹¿¥¾][a-z]|\b[a-z]{3,}[³¹]|[£³][a-z]{2}|[ƒ‚ˆ‰‹›¤¦¨¬¯¶¸÷\u0080-\u009F]|[À-ÿ]{3}|[À-ÿ][¡-¯]|[¡-¯][À-ÿ]/;
/** What other code pages hardly ever give by chance: a capitalised Cyrillic word, or kana. */
const TELLING = /(?<![А-я])[А-Я][а-я]{3}|[\u3041-\u30FA]{2}/;

export function codePageOf(bytes: Uint8Array): Pick<Coding, "page" | "rivals"> {
  // From the start, and from the first byte that is not ASCII; a line end is never part of a character.
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const from = first < SAMPLE_BYTES / 2 ? 0 : first;
  const end = bytes.indexOf(0x0a, from + SAMPLE_BYTES);
  const sample = bytes.subarray(from, end < 0 ? from + 10 * SAMPLE_BYTES : end);
  const readings = Object.keys(CODE_PAGES).map((page) => ({ page, text: decodeAs(sample, page) }));
  const headings = readings.map(({ text }) => headingsIn(text));
  if (Math.max(...headings) > 0) return { page: readings[headings.indexOf(Math.max(...headings))]!.page, rivals: [] };

  const [western, ...others] = readings as [(typeof readings)[number], ...typeof readings];
  const garbled = garbledIn(western.text);
  if (!garbled && !ODD_IN_WESTERN.test(western.text)) return { page: WESTERN, rivals: [] };
  const likely = others.filter(
    ({ page, text }, at) =>
      !faultsOf(page).some((fault) => fault.test(text)) && others.findIndex((other) => other.text === text) === at,
  );
  const telling = likely.filter(({ text }) => TELLING.test(text));
  const rivals = telling.length === 1 ? telling : [...likely, ...(garbled ? [] : [western])];
  if (!rivals[0])
    throw new Error(
      t("The text is in no code page that is known here: it reads {garbled}. Save it as UTF-8", {
        garbled: excerpt(garbled!),
      }),
    );
  const sampleOf = (text: string): string =>
    excerpt((text.match(/[\p{L}]*[^\p{ASCII}][^,;\t\r\n"]*/gu) ?? []).slice(0, 3).join(", "));
  return { page: rivals[0].page, rivals: rivals.map(({ page, text }) => ({ page, sample: sampleOf(text) })) };
}
