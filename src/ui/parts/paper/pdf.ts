import { strFromU8 } from "fflate";
import { jsPDF } from "jspdf";
import type { Doc } from "./document";
import { SHEETS, type Sheet } from "./flow";
import { flatMarks, INK, type Box, type Mark, type TextMark } from "./marks";

/** The bytes of the two TrueType files. */
export type Faces = Record<"normal" | "bold", Uint8Array>;

/** Draws a line of text as a picture. */
export type Painter = (mark: TextMark) => Box & { data: string };

/** These need no joining and run from left to right, so their letters can be set one after the other. */
const PLAIN_SCRIPTS = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Common}\p{sc=Inherited}]*$/u;

const FAMILY = "Arimo";

export function pdfWith(faces: Faces, sheet: Sheet): jsPDF {
  const pdf = new jsPDF({ unit: "pt", format: [...SHEETS[sheet]], compress: true, putOnlyUsedFonts: true });
  for (const [weight, bytes] of Object.entries(faces)) {
    pdf.addFileToVFS(weight, strFromU8(bytes, true));
    pdf.addFont(weight, FAMILY, weight, undefined, "Identity-H");
  }
  return pdf;
}

export const inStyle = (pdf: jsPDF, { size, bold }: Pick<TextMark, "size" | "bold">): jsPDF =>
  pdf.setFont(FAMILY, bold ? "bold" : "normal").setFontSize(size);

function drawText(pdf: jsPDF, mark: TextMark, paint: Painter): void {
  const font = inStyle(pdf, mark).getFont().metadata as { characterToGlyph: (code: number) => number };
  const text = mark.text.replace(/\p{Cf}/gu, "");
  if (PLAIN_SCRIPTS.test(text) && Array.from(text).every((sign) => font.characterToGlyph(sign.codePointAt(0)!) > 0)) {
    pdf.setTextColor(mark.ink ?? INK.text).text(text, mark.x, mark.y);
    return;
  }
  const { data, x, y, width, height } = paint(mark);
  pdf.addImage(data, x, y, width, height);
}

/** The pages as a PDF, with the letters that they use. A line that the font cannot set goes in as a picture. */
export function pdfOf(doc: Doc, pages: readonly Mark[][], sheet: Sheet, faces: Faces, paint: Painter): ArrayBuffer {
  const pdf = pdfWith(faces, sheet);
  pdf.setProperties({ title: `${doc.title} ${doc.number}`, author: doc.company.name, creator: "sawplan" });
  pdf.setLanguage(doc.language ?? "en");
  for (const [at, marks] of pages.entries()) {
    if (at > 0) pdf.addPage();
    for (const mark of flatMarks(marks)) {
      if (mark.kind === "text") drawText(pdf, mark, paint);
      if (mark.kind === "box") pdf.setFillColor(mark.ink).rect(mark.x, mark.y, mark.width, mark.height, "F");
      if (mark.kind === "picture") pdf.addImage(mark.data, mark.x, mark.y, mark.width, mark.height);
      if (mark.kind !== "outline") continue;
      const path = mark.points.map((c, corner) => ({ op: corner === 0 ? "m" : "l", c }));
      pdf
        .setFillColor(INK.shade)
        .setLineWidth(0.5)
        .path([...path, { op: "h", c: [] }])
        .fillStroke();
    }
  }
  return pdf.output("arraybuffer");
}
