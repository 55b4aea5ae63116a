import { isSquare } from "../../../model/planes";
import { heatsIn, kgOn, piecesOn, type DeliveredLine, type Delivery } from "../../../workshop/delivery/records";
import { groupBy } from "../../../workshop/plans/cutting";
import type { Settings } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";
import { linesOf, type Doc, type DocCell } from "./document";
import { formatIn, languageOf, remarksOn } from "./piece-text";
import { WORDS } from "./words";

/** The paper that goes with the steel: a row for each mark and heat, and no prices. */
export function deliveryDoc(note: Delivery, company: Settings["company"], own: Format): Doc {
  const [{ lines, toFollow }, language] = [note, languageOf(note)];
  const [words, format, kg] = [WORDS[language], formatIn(language, own), kgOn(note)];
  const isPart = toFollow > 0 || lines.some(({ before }) => before > 0);
  const rowsOf = (line: DeliveredLine): DocCell[][] =>
    heatsIn(line).map(({ heat, count }, at) => [
      line.mark,
      remarksOn(line, words, format),
      heat || words.noHeat,
      format.length(line.length),
      format.number(count),
      line.kgEach === null ? "" : format.mass(line.kgEach * count),
      ...[line.ordered, line.ordered - line.before - line.quantity].map((pieces) =>
        isPart && at === 0 ? format.number(pieces) : "",
      ),
    ]);
  const sums: Doc["sums"] = [[words.pieces, format.number(piecesOn(note))]];
  if (kg !== null) sums.push([words.totalWeight, format.mass(kg)]);
  const isNamed = note.address.trim().startsWith(note.customer);
  return {
    title: words.deliveryNote,
    number: note.number,
    party: note.customer,
    language,
    stamp: note.voided ? words.void : undefined,
    company,
    addresses: [{ heading: words.deliverTo, text: linesOf(!isNamed && note.customer, note.address) }],
    facts: [
      [words.date, format.day(note.day)],
      [words.order, note.order],
      [words.reference, note.reference],
      [words.contact, note.contact ?? ""],
    ],
    columns: [
      { heading: words.mark },
      { heading: words.remarks, grows: true },
      { heading: words.heat },
      ...[words.length, words.quantity, words.weight, words.ordered, words.toFollow].map((heading) => ({
        heading,
        figure: true,
      })),
    ],
    groups: [...groupBy(lines, ({ product }) => product)].map(([heading, same]) => ({
      heading,
      rows: same.flatMap(rowsOf),
    })),
    sums,
    paragraphs: [
      { text: linesOf(toFollow > 0 ? words.partial(format.number(toFollow)) : words.complete, note.note) },
      {
        text: linesOf(
          !lines.every(isSquare) && words.mitres,
          lines.some(({ kgEach }) => kgEach !== null) && words.weights,
        ),
        small: true,
      },
      { heading: words.terms, text: note.terms || company.terms, small: true },
    ],
    signatures: [words.receivedBy, words.date, words.signature],
  };
}
