// KISS bills of material (.kss): a D record for each part, with its total quantity and its length in millimetres.
import { MM_PER } from "../../model/length-text";
import { excerpt } from "../../model/numbers";
import { t } from "../../words/t";
import { leaveOut, type Inquiry } from "../read/inquiry";
import type { RecordFormat } from "./format";
import { pieceOf } from "./record";

const PLATES = /^(?:PL|PLT|BPL|CP|CPL|CHK|FP|GR|GRT|SH|SHT)$/;
const FASTENERS = /^(?:HS|HSB|MB|AB|EB|BO|BOLT|NU|NUT|HN|WA|WS|STUD|SC)$/;
const OTHER_RECORDS = /^(?:KISS|[HLSCAWM]|\*.*|)$/;

/** Some writers put feet, inches and sixteenths where the millimetres belong. */
function millimetres(length: string, row: number, inquiry: Inquiry): string {
  const [, feet, inches, sixteenths] = /^(\d+)-(\d\d?)-(\d\d?)$/.exec(length) ?? [];
  if (!feet) return length;
  inquiry.confirm(
    "sixteenths",
    { row },
    t("take lengths such as {length} as feet, inches and sixteenths?", { length: excerpt(length) }),
  );
  return ((Number(feet) * 12 + Number(inches) + Number(sixteenths) / 16) * MM_PER.in).toFixed(6);
}

export const kiss: RecordFormat = {
  name: "KISS",
  opens: /^\s*"?KISS"? ?[,;\t]/i,
  read(tally, lines) {
    const delimiter = /[,;\t]/.exec(lines.find((line) => line.trim()) ?? "")?.[0] ?? ",";
    lines.forEach((line, at) => {
      const fields = line.split(delimiter).map((field) => field.trim().replace(/^"(.*)"$/, "$1"));
      const [key = "", , , assembly = "", part = "", quantity = "", written = "", size = "", grade = "", length] =
        fields;
      if (OTHER_RECORDS.test(key.toUpperCase())) return;
      tally.attempt(at, () => {
        if (key.toUpperCase() !== "D") leaveOut(t("Not a KISS record"));
        if (length === undefined) return tally.inquiry.fault({ row: at + 1 }, t("The record ends before its length"));
        const type = written.toUpperCase();
        if (FASTENERS.test(type)) leaveOut(t("Not bars: fasteners"));
        if (PLATES.test(type)) tally.vetPlate(`${type} ${size}`, at + 1);
        if (!size) leaveOut(t("No section"));
        const piece = { length: millimetres(length, at + 1, tally.inquiry), quantity, mark: part || assembly };
        // A size such as W14X22 or IPE300 names its own shape.
        const profile = /^[a-z]/i.test(size) ? size : `${type} ${size}`;
        tally.take(at, `${profile} ${grade}`, pieceOf(piece, at + 1, tally.inquiry));
      });
    });
  },
};
