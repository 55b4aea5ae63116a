// PDF.js is written for newer engines than Node 20 and a workshop's tablet.
import "core-js/stable/array-buffer/index.js";
import "core-js/stable/iterator/index.js";
import "core-js/stable/map/index.js";
import "core-js/stable/math/index.js";
import "core-js/stable/object/index.js";
import "core-js/stable/promise/index.js";
import "core-js/stable/set/index.js";
import "core-js/stable/typed-array/index.js";
import "core-js/stable/url/index.js";
import "core-js/stable/weak-map/index.js";
import { strFromU8, Unzlib } from "fflate";
import { t } from "../../words/t";
import { FILE_LIMITS, type Sheet } from "../sheet";
import { swollen, Unreadable } from "./entry";
import { linesOf, type Run } from "./pdf-lines";
import { printedRows, type Word } from "./printed";
import { textSheet } from "./text-sheet";

const CHUNK = 4096;

/** PDF.js unpacks a stream whole, however large. Pictures it leaves alone. */
function refuseSwollen(bytes: Uint8Array): void {
  const text = strFromU8(bytes, true);
  let total = 0;
  for (const { index, 0: opening } of text.matchAll(/(?<!end)stream\r?\n(?=[x\x48\x58\x68])/g)) {
    if (/\/Subtype\s*\/Image(?![^]*\bobj\b)/.test(text.slice(Math.max(0, index - 400), index))) continue;
    const [from, end] = [index + opening.length, text.indexOf("endstream", index)];
    if (end < 0) break;
    const stream = new Unzlib((chunk) => (total += chunk.length));
    try {
      for (let at = from; at < end && total <= FILE_LIMITS.unpackedBytes; at += CHUNK)
        stream.push(bytes.subarray(at, Math.min(end, at + CHUNK)));
    } catch {
      // Not packed this way, or damaged, which PDF.js will say.
    }
    if (total > FILE_LIMITS.unpackedBytes) throw swollen();
  }
}

async function pagesOf(bytes: Uint8Array): Promise<Run[][]> {
  const { getDocument, Util } = await import("unpdf/pdfjs");
  const task = getDocument({ data: new Uint8Array(bytes), verbosity: 0, disableFontFace: true, stopAtErrors: true });
  try {
    const pdf = await task.promise;
    if (pdf.numPages > FILE_LIMITS.pages)
      throw new Unreadable(t("it has over {limit} pages", { limit: FILE_LIMITS.pages }));
    const pages: Run[][] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const view = page.getViewport({ scale: 1 }).transform;
      const runs = (await page.getTextContent()).items.flatMap((item) => {
        if (!("str" in item) || !item.str.trim()) return [];
        const [across = 0, up = 0, , size = 0, x = 0, y = 0] = Util.transform(view, item.transform) as number[];
        // A stamp across the page is no part of its lines.
        return Math.abs(up) > across / 10 ? [] : { text: item.str, x, y, width: item.width, size: Math.abs(size) };
      });
      pages.push(runs);
    }
    return pages;
  } finally {
    await task.destroy();
  }
}

export async function pdfSheet(bytes: Uint8Array): Promise<Sheet> {
  refuseSwollen(bytes);
  const pages = await pagesOf(bytes);
  const blank = pages.flatMap((page, at) => (page.length === 0 ? at + 1 : []));
  if (blank.length === pages.length)
    throw new Unreadable(t("it is a scan, with no text in it. Ask for the list as a spreadsheet, or type it"));
  const lines = linesOf(pages);
  const notice =
    blank.length > 0
      ? t("Pages with no text, which may be scans, are not read: {pages}.", { pages: blank.join(", ") })
      : undefined;
  const rows = printedRows(lines);
  if (rows) return { name: "List", printed: true, rows, notice };
  const spelled = (line: Word[]): string =>
    line.map(({ text, from }, at) => (at === 0 ? "" : from - line[at - 1]!.to > 2 ? "\t" : " ") + text).join("");
  return { ...textSheet("List", lines.map(spelled).join("\n")), notice };
}
