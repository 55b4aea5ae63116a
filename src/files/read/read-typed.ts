import { MM_PER, type Measure } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { said, t } from "../../words/t";
import type { ListKind, SteelKind } from "../lines";
import { rowText, textOf } from "../sheet";
import { angleRulesShown } from "./angles";
import type { Notation } from "./figures";
import { isHeader } from "./headings";
import { leaveOut, plain } from "./inquiry";
import { latinTimes, latinUnits } from "./languages";
import { comesTo, disagree } from "./ledger";
import { notationOf } from "./notation";
import type { Role } from "./reading";
import { REMARKS } from "./remarks";
import { LINE_READERS, type Fields } from "./row";
import { GRADE, productInTitle, PROFILE } from "./sections";
import type { Tally } from "./tally";
import { figuresIn, readTypedLine, type TypedItem } from "./typed-line";
import { folded, HARDWARE, looksLikeLength, OFFCUT_WORDS, OTHER_TOTAL, STOCK, TOTAL, unitInRemark } from "./words";

const fieldsOf =
  (item: Partial<Record<Role, string>>, row: number): Fields =>
  (role) =>
    item[role] ? [{ cell: item[role], heading: "", place: { row } }] : [];

const OFFCUTS = new RegExp(`\\b(?:${OFFCUT_WORDS})\\b`);
const GRADE_ALONE = new RegExp(`^(?:(?:in|en|aus|grade|nuance|g[uü]te):? )?(${GRADE.source}) ?:?$`, "i");

/** A line that ends in a colon, or has few words, may head the lines below it. */
const mayBeTitle = (text: string, words: string): boolean =>
  /\p{L}/u.test(text) &&
  (text.endsWith(":") || words.split(" ").length <= 6) &&
  !unitInRemark(text) &&
  !TOTAL.test(words) &&
  !HARDWARE.test(words) &&
  !isHeader(words.split(" "));

/** A line such as "Total: 15 pcs, 3,801 mm". */
function checkTotal(text: string, row: number, { ledger, inquiry }: Tally<ListKind>): void {
  const line = latinUnits(plainSigns(text.slice(0, 200)));
  if (!TOTAL.test(folded(line)) || OTHER_TOTAL.test(line) || inquiry.questions.size > 0) return;
  const figures = figuresIn(
    line
      .replace(/\(.*?\)/g, "")
      .replace(PROFILE, "")
      .replace(GRADE, ""),
  ).figures;
  const stated = figures.filter(({ is }) => is || figures.length === 1).map((figure) => figure.text);
  const counts = figures.filter(({ is }) => is === "count").map((figure) => figure.text);
  ledger.check(stated, counts, { row }, text);
}

/** Reads rows as lines that someone typed. A product or a unit, once named, holds for the lines below too. */
export function readTyped<Kind extends SteelKind>(tally: Tally<Kind>): Notation {
  const { sheet, kind, inquiry, assumedUnit } = tally;
  const texts = sheet.rows.map((row) =>
    sheet.delimiter === ","
      ? row
          .map((cell) => (typeof cell === "string" ? cell : textOf(cell)))
          .join()
          .trim()
      : rowText(row),
  );
  const stated = inquiry.choices.unit ?? texts.map(unitInRemark).find(Boolean);
  const mmPerUnit = MM_PER[stated ?? assumedUnit];
  const numbersOnly = texts.every((text) => !/\d/.test(text) || looksLikeLength(text));
  let above = { product: "", grade: "" };
  let foreignTitle = "";
  let unknownTitle = "";
  let namedWithPieces = false;
  let underOffcuts = false;
  let unit: Measure | undefined;

  const parsed = texts.map((text, at) =>
    tally.attempt(at, (): TypedItem[] => {
      if (kind === "past") leaveOut(t("Past orders need a table, with a date, a length and a quantity in each row"));
      if (kind === "prices") leaveOut(t("A price list needs a table, with a product and a price in each row"));
      const words = folded(text);
      if (!inquiry.choices.unit) unit = unitInRemark(text) ?? unit;
      if (!/\d/.test(text) && text.endsWith(":"))
        foreignTitle = HARDWARE.test(words) || (kind === "cuts" && STOCK.test(words)) ? text : "";
      const named = productInTitle(latinTimes(text));
      const grade = GRADE_ALONE.exec(text)?.[1];
      if (grade) {
        above = { ...above, grade };
        leaveOut(t("Names the grade of the lines below"));
      }
      const offcuts = kind === "stock" && OFFCUTS.test(words);
      const title = named ? "" : unknownTitle;
      if (named) above = named;
      // Set first, so that it also holds where this line is left out.
      unknownTitle = !named && !foreignTitle && !offcuts && mayBeTitle(text, words) ? text.replace(/ ?:$/, "") : title;
      const items = readTypedLine(text, { row: at + 1, kind, inquiry, mmPerUnit, numbersOnly }).map((item) => {
        if (item.length) unknownTitle = title;
        const doubtful = title || (namedWithPieces && !offcuts && /\p{L}{3}/u.test(item.mark) ? item.mark : "");
        if (item.product) [above, namedWithPieces] = [{ product: item.product, grade: item.grade }, !!item.length];
        else if (item.length && above.product) {
          const product = doubtful ? inquiry.productAfter(doubtful, above.product, at + 1) : above.product;
          if (product !== above.product) [above, unknownTitle] = [{ product, grade: "" }, ""];
          inquiry.notices.add(t("Lines that name no product take the one named above them."));
        }
        const offcut = offcuts || underOffcuts ? "yes" : "";
        return { ...item, product: above.product, grade: item.grade || above.grade, unit, offcut };
      });
      if (!items[0]!.length) {
        if (named || text.endsWith(":") || offcuts) underOffcuts = offcuts;
        leaveOut(said(named ? REMARKS.product : REMARKS.prose));
      }
      if (foreignTitle)
        inquiry.confirm(
          `under:${foreignTitle}`,
          { row: at + 1 },
          t("take the lines under “{title}”?", { title: foreignTitle }),
        );
      return items;
    }),
  );

  const all = parsed.flatMap((items = []) => items);
  const [lengths, products] = [all.map((item) => item.length!), all.map((item) => item.product)];
  const angles = angleRulesShown(all.flatMap((item) => item.angle ?? []));
  const notation = notationOf(
    sheet,
    { lengths, figures: [], dates: [], products, angles, stated, assumed: assumedUnit, certain: true },
    inquiry,
    {},
  );
  parsed.forEach((items, at) => {
    if (!items) return checkTotal(texts[at]!, at + 1, tally);
    tally.attempt(at, () => {
      const lines = items.map((item) => LINE_READERS[kind](fieldsOf(item, at + 1), notation, false));
      lines.forEach((line, place) => {
        const { product, grade, total } = items[place]!;
        tally.take(at, `${product} ${grade}`, line);
        const [length, quantity] = [line.length ?? 0, "quantity" in line ? Number(line.quantity) : 0];
        if (total && !comesTo(total, length * quantity, quantity))
          disagree(
            `total:${at + 1}`,
            { row: at + 1 },
            t("{total} is not {quantity} × {length} mm", { total: excerpt(total), quantity, length: plain(length) }),
            inquiry,
          );
      });
    });
  });
  return notation;
}
