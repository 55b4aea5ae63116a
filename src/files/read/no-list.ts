// Any text has numbers in it. These are the signs that its numbers are not lengths to saw.
import { later, said, t } from "../../words/t";
import { isBlank, rowText, textOf, type Sheet } from "../sheet";
import { meaningOf } from "./headings";
import { latinUnits } from "./languages";
import type { Reading } from "./reading";
import { PROFILE } from "./sections";
import { folded, looksLikeLength, PIECE_WORDS, unitInHeading } from "./words";

const SAMPLE_ROWS = 400;

const LOG =
  /^\W{0,2}(?:\d{4}[-/]\d\d[-/]\d\d[ T,;]+|\d\d?[./]\d\d?[./]\d{2,4}[ ,;]+|[A-Z][a-z]{2} +\d\d? )?\d\d:\d\d:\d\d|^\W?(?:INFO|WARN(?:ING)?|ERROR|DEBUG|TRACE)\b|^\d+(?:\.\d+){3}\b|^\[ *\d+\.\d+\]/;
const CODE =
  /[{}[]\s*[;,]?$|^[\])][;,]?$|^[([].*[\])],$|\)\s*;$|\w\(.*\):$|[=!]==?=|=>|:=|\w\[\w+\]|^(?:import|from \S+ import|def|class|function|const|let|var|return|#include|#define|#!|print\(|select .* from|insert into)\b|^[a-z_][\w.]+ ?[+*]?= ?(?:[\w.]+ ?[(*+/].*|["'[].*|[\d.]+;?)$|^[a-z-]+: .*(?:px|em|%);?$|^<\/?\w+[ >]/;
const GEOMETRY = /^(?:N\d+ )?[GM]\d\d?\b.*\b[XYZ]-?[\d.]|^(?:v[tn]?|f|vertex|facet normal)(?: +-?[\d./e+-]+){3,}$/;
const KINDS: [cause: string, line: RegExp][] = [
  [later("it reads like a log"), LOG],
  [later("it reads like source code or settings"), CODE],
  [later("it reads like a machine program or a 3D model"), GEOMETRY],
];

const INVOICE =
  /^(?:.{0,40} )?(?:invoice|receipt|credit note|facture|rechnung|gutschrift|factura|fattura|factuur|faktura|счет фактура|发票|發票)(?: ?(?:no|nr|n|number|nummer|vat|#))?(?: ?#?\w{0,4} ?\d.*)?$/;
const BILLED = /\b(?:vat|tax|tva|mwst|ust|iva|btw|due|payable|ttc|total|totale|\w*betrag|\w*summe)\b|ндс|税/;
const MONEY = /[€$£¥]|\d[.,]\d\d\b/;
const ORDERS = new RegExp(`\\d ?(?:[x×*@àх]|at\\b|(?:${PIECE_WORDS}|[cm]?m|ft|in)\\b|["'])|\\b(?:qty|l ?=)`, "i");

const OTHER_HEADINGS =
  /\b(?:[xyzt]|id|index|time\w*|date|day|week|month|year|age|score|points?|rank|value|amount|price|cost|salary|sales|revenue|total|temp\w*|speed|rpm|volt\w*|pressure|humidity|altitude|elevation|lat\w*|lon\w*|population|zip|post ?code|code|port|status|bytes|steps?|epoch|hours?|minutes?|seconds?|ms|hz|freq\w*|calories|city|town|region|state|country|people|team|player|account|phone|jahr|zeit|wert|annee|valeur)\b/;

/** Under headings that we do not know: sawable lengths with small counts, and no series in even steps. */
function arePieces(lines: Reading<"cuts">["lines"]): boolean {
  const lengths = lines.map(({ length }) => length ?? 0);
  const steps = new Set(lengths.slice(1).map((length, at) => length - lengths[at]!));
  const series = lengths.length > 2 && steps.size === 1 && Math.abs(lengths[1]! - lengths[0]!) <= 10;
  const counted = lines.some((line) => "quantity" in line && Number(line.quantity) > 1);
  return counted && !series && lengths.every((length) => length >= 20 && length <= 25_000);
}

function oddTable({ rows }: Sheet, { headerRow, columns, lines }: Reading<"cuts">): string | undefined {
  const plays = (role: string): boolean => columns.some((column) => column.role === role);
  const named = lines.some(({ product }) => PROFILE.test(product));
  if (headerRow !== null) {
    const meanings = columns.filter(({ heading }) => heading).map(({ heading }) => meaningOf(heading));
    if (!plays("length")) return meanings.includes("price") ? t("it has prices, but no lengths") : undefined;
    const unit = columns.some(({ heading, role }) => role === "length" && unitInHeading(heading));
    const alien = meanings.filter((meaning) => !meaning).length * 2 > meanings.length;
    return alien && !unit && !plays("quantity") && !plays("count") && !plays("product")
      ? t("its columns are of something else")
      : undefined;
  }
  const first = rows.findIndex((row) => row.some(looksLikeLength));
  const above = rows.slice(0, Math.max(0, first)).findLast((row) => !row.every(isBlank)) ?? [];
  const words = above.map((cell) => textOf(cell)).filter(Boolean);
  const numbers = columns.flatMap((_, at) => (looksLikeLength(rows[first]?.[at] ?? "") ? textOf(above[at]) : []));
  const headed = words.length > 1 && numbers.every(Boolean);
  const told = named || words.some((word) => unitInHeading(word) || meaningOf(word) === "quantity");
  if (headed && !told && !(words.length <= 3 && !OTHER_HEADINGS.test(folded(words.join(" "))) && arePieces(lines)))
    return t("none of its headings names a length or a quantity");
  const dated = rows.slice(first, first + 20).filter((row) => /\d{4}-\d\d-\d\d|\d:\d\d/.test(rowText(row)));
  return !named && dated.length * 2 > Math.min(20, rows.length - first) ? t("its rows are dated records") : undefined;
}

/** Why this sheet is no cut list, if it is none. */
export function noListBecause(sheet: Sheet, reading: Reading<"cuts">): string | undefined {
  const texts = sheet.rows.slice(0, SAMPLE_ROWS).map((row) => rowText(row).slice(0, 300));
  const titled = sheet.rows
    .slice(0, 25)
    .some((row) => [rowText(row), ...row].some((cell) => INVOICE.test(folded(textOf(cell).slice(0, 100)))));
  const all = [...texts, ...sheet.rows.slice(-30).map(rowText)];
  if (titled && all.some((text) => MONEY.test(text) && BILLED.test(folded(text)))) return t("it is an invoice");
  if (reading.headerRow !== null) {
    // A line such as "unsigned long length;" passes for a header.
    const code = texts.filter((text) => CODE.test(text)).length > 2 + 4 * reading.lines.length;
    return code ? t("it reads like source code or settings") : oddTable(sheet, reading);
  }

  const used = new Set([...reading.lines, ...reading.questions].map(({ row }) => row));
  const pieces = texts.filter((_, at) => used.has(at + 1));
  for (const [cause, pattern] of KINDS) {
    const count = texts.filter((text) => pattern.test(text)).length;
    if (count >= 2 && count * 2 >= pieces.length) return said(cause);
  }
  const counts = reading.lines.map((line) => ("quantity" in line ? line.quantity : 0));
  const bare = pieces.every((text) => /^[\d.,\s]+$/.test(text));
  // Rows are numbered on the left. On the right, a few rising figures may well be quantities.
  const fewest = /^1(?:\s|,\d+$)/.test(pieces[0] ?? "") ? 4 : 8;
  if (bare && counts.length >= fewest && counts.every((count, at) => count === at + 1))
    return t("what would be its quantities only number the rows");
  if (reading.form === "table") return oddTable(sheet, reading);
  if (reading.form !== "typed" || pieces.length === 0 || pieces.some((text) => PROFILE.test(text))) return undefined;
  const others = texts.filter((text, at) => /\d/.test(text) && !used.has(at + 1)).length;
  const plain = pieces.some((text) => ORDERS.test(latinUnits(text)));
  const prose = texts.filter(Boolean).length - pieces.length;
  const lost = plain
    ? others > 10 + 3 * pieces.length || prose > 60 + 10 * pieces.length
    : others > pieces.length || prose > 4 + pieces.length;
  return lost ? t("only a few of its lines could be a length and a quantity") : undefined;
}
