import { LIMITS } from "../../model/job";
import { excerpt } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import type { SteelKind } from "../lines";
import { GRADE, PROFILE } from "./sections";
import type { Tally } from "./tally";
import { folded } from "./words";

/** The reasons for which titles and prose are left out. */
export const REMARKS = {
  above: later("Above the header"),
  title: later("A title or remark"),
  prose: later("Not a line of the list"),
  product: later("Names a product, but no length and quantity"),
};

function multiplierIn(text: string): number {
  const words = folded(text.replaceAll("×", "x"));
  const found =
    /\b(\d{1,3}) ?(?:fach|mal|fois|times|sets|jeux|satze?)\b/.exec(words) ??
    /\b(?:all|above|everything|tout|alles)\b.* x ?(\d{1,3})$/.exec(words) ??
    (text.endsWith(":") ? /(?<!\d )\b(\d\d?) \p{L}{3}.*\b(?:each|per|par|pro|je|chacune?)\b/u.exec(words) : null);
  return Number(found?.[1] ?? 1);
}

/** A remark such as "all in S355" or "3 sets" may hold for the whole list. Asks, and does as the user says. */
export function heedRemarks(tally: Tally<SteelKind>): void {
  const { inquiry, kind, lines } = tally;
  const reasons = Object.values(REMARKS).map((reason) => said(reason));
  let ungraded = lines.filter((line) => tally.ungraded.has(line.product));
  let multiplied = false;
  for (const { row, text, reason } of lines.length > 0 ? tally.skipped : []) {
    if (!reasons.includes(reason)) continue;
    // With no digit it is a word, such as "stainless" in a firm's name.
    const named = GRADE.exec(text)?.[0] ?? "";
    if (ungraded.length > 0 && /\d/.test(named) && !PROFILE.test(text)) {
      const labels = { yes: t("Yes, they are {grade}", { grade: named }), no: t("No, leave them without a grade") };
      const question = t("is {grade} the grade of every row that names none?", { grade: excerpt(named) });
      if (inquiry.answer(`grade:${named}`, { row }, question, labels) === "yes") {
        for (const line of ungraded) line.product = tally.spell(`${line.product} ${named}`);
        ungraded = [];
      }
    }
    const times = kind === "cuts" && !multiplied ? multiplierIn(text) : 1;
    if (times < 2) continue;
    const pieces = lines.filter((line) => "tight" in line);
    if (pieces.some(({ quantity }) => quantity * times > LIMITS.pieces)) continue;
    const labels = { yes: t("Yes, multiply each by {times}", { times }), no: t("No, take them as they stand") };
    const question = t("does {text} multiply the quantities of the whole list?", { text: excerpt(text) });
    if (inquiry.answer(`times:${times}`, { row }, question, labels) !== "yes") continue;
    for (const line of pieces) line.quantity *= times;
    multiplied = true;
  }
}
