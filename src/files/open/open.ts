import type { Job } from "../../model/job";
import { readJobFile } from "../../model/job-file";
import { later, said, t } from "../../words/t";
import { FILE_LIMITS, type Sheet } from "../sheet";
import { jobTables } from "../write/tables";
import { codePageOf, decodeAs } from "./code-pages";
import { decodeUnicode } from "./decode";
import { oversize, Unreadable, unreadBecause, type Entry } from "./entry";
import { htmlText } from "./html";
import { textSheet } from "./text-sheet";

export interface Source {
  sheets: Sheet[];
  /** For a job file: the whole job. Its pieces and its stock are also the two sheets. */
  job?: Job;
  /** For a zip or a mail, which has no sheets of its own: the files in it. */
  entries?: Entry[];
}

const DRAWING = later("This is a drawing, not a cut list");

/** By how a file starts. */
const NOT_LISTS: [start: RegExp, cause: string][] = [
  [/^\{\\rtf/, later("This is a rich-text document. Copy the list out of it and paste it")],
  [/^\s*(?:999\s*\n.*\s+)*0\s+SECTION\s+2\s|^AutoCAD Binary DXF|^AC10\d\d\0/, DRAWING],
  [
    /^\s*ISO-10303-21|^solid .*\s+facet |^.{72}S[ 0]{6}1\s/,
    later("This is a 3D model, not a cut list. Export its parts list"),
  ],
  // oxlint-disable-next-line no-control-regex -- these are the bytes that such files start with
  [
    /^(?:\x89PNG|\xFF\xD8\xFF|GIF8[79]a|II\*\0|MM\0\*)/,
    later("This is a picture or a scan, whose text cannot be read"),
  ],
  [/^(?:Rar!|7z\xBC\xAF)/, later("This is a RAR or 7z archive. Unpack it first, or send a zip")],
];

/** Some programs fill a field with zeros. They stand at its end, in text with no other control characters. */
const unpadded = (text: string): string =>
  // oxlint-disable-next-line no-control-regex -- these tell binary data from text
  !text.includes("\0") || /[\x01-\x08\x0E-\x19]|\0[^\0\s,;|"]/.test(text) ? text : text.replaceAll("\0", " ");

const HEADER_FIELD = /^(?:From .*\r?\n)?[\w-]+:/;
const MAIL = /^(?:mime-version|message-id|received|content-type):/im;

function refuseOthers(start: string): void {
  const refusal = NOT_LISTS.find(([signature]) => signature.test(start));
  if (refusal) throw new Error(said(refusal[1]));
}

export function refuseOversize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) throw new Error(oversize());
}

export function openText(pasted: string): Source {
  refuseOversize(pasted.length);
  // Ctrl-Z and zeros are padding that old programs leave at the end.
  let end = pasted.length;
  while (end > 0 && "\0\x1A".includes(pasted[end - 1]!)) end--;
  const text = unpadded(pasted.slice(0, end).replaceAll("\uFEFF", ""));
  if (text.trim() === "") throw new Error(t("There is nothing to read: it is empty"));
  refuseOthers(text.slice(0, 500));
  if (text.includes("\0"))
    throw new Error(t("This is not a cut list: it holds zero bytes, which no text does, and is no workbook or PDF"));
  if (/^\s*<(?:\?xml|!doctype|html|table|svg)/i.test(text)) {
    // Many programs save a web page's table under the name of a workbook.
    if (/<t[dh][\s>]/i.test(text)) return { sheets: [textSheet("List", htmlText(text))] };
    throw new Error(t("This is a web page or XML with no table, not a cut list. Save the list as .xlsx or CSV"));
  }
  const notice = text.includes("\uFFFD") ? t("Some bytes of the text are damaged, and read as �.") : undefined;
  if (!/^\s*\{/.test(text)) return { sheets: [{ ...textSheet("List", text), notice }] };
  if (!/"(?:pieces|stock)"/.test(text))
    throw new Error(t("This is not a cut list: it is no job file, as it has no pieces or stock"));
  const job = readJobFile(text);
  return { job, sheets: jobTables(job) };
}

function openCoded(bytes: Uint8Array, { page, rivals }: ReturnType<typeof codePageOf>): Source {
  const source = openText(decodeAs(bytes, page));
  if (source.job) return source;
  const reopen = (chosen: string): Sheet => openCoded(bytes, { page: chosen, rivals: [] }).sheets[0]!;
  return { sheets: [{ ...source.sheets[0]!, coding: { page, rivals, reopen } }] };
}

const UNREADABLE = {
  workbook: later("The workbook cannot be read: {cause}"),
  zip: later("The zip cannot be read: {cause}"),
  PDF: later("The PDF cannot be read: {cause}"),
  mail: later("The mail cannot be read: {cause}"),
};

/** A library's own words mean nothing to a user. */
async function opening(what: keyof typeof UNREADABLE, open: () => Promise<Source>): Promise<Source> {
  try {
    return await open();
  } catch (error) {
    const { message } = error as Error;
    const other = /password|encrypt/i.test(message)
      ? t("it has a password. Save it without one")
      : t("it is damaged or incomplete");
    // A chunk of the app that could not be fetched is no fault of the file.
    if (/dynamically imported|module script/i.test(message)) throw error;
    throw new Error(said(UNREADABLE[what], { cause: error instanceof Unreadable ? message : other }), { cause: error });
  }
}

const otherWorkbook = (bytes: Uint8Array): Promise<Source> =>
  opening("workbook", async () => ({ sheets: await (await import("./other-workbooks")).otherWorkbookSheets(bytes) }));

async function openZip(bytes: Uint8Array, start: string): Promise<Source> {
  const { listZip, zipEntries } = await import("./zip");
  let names: string[] = [];
  const office = start.length < 60 || /^.{30}(?:\[Content_Types\]|_rels\/|xl\/|docProps\/|mimetype)/s.test(start);
  await opening(office ? "workbook" : "zip", async () => {
    names = listZip(bytes).map(({ name }) => name);
    return { sheets: [] };
  });
  if (names.includes("xl/workbook.xml"))
    return opening("workbook", async () => ({ sheets: await (await import("./workbook")).workbookSheets(bytes) }));
  const openDocument = names.includes("content.xml") && names.includes("META-INF/manifest.xml");
  if (
    names.includes("[Content_Types].xml") ? !names.includes("xl/workbook.bin") : /opendocument\.(?!spread)/.test(start)
  )
    throw new Error(t("This is a document, not a workbook. Copy the list out of it and paste it"));
  if (openDocument || names.includes("xl/workbook.bin")) return otherWorkbook(bytes);
  return opening("zip", async () => ({
    sheets: [],
    entries: zipEntries(bytes, (name, size) => !unreadBecause(name, size)),
  }));
}

/** Goes by a file's content, as its name often lies. Throws an Error that names the cause. */
export async function openBytes(bytes: Uint8Array): Promise<Source> {
  refuseOversize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 1000));
  refuseOthers(start);
  if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) return openZip(bytes, start);
  if (/^\s*%PDF-/.test(start))
    return opening("PDF", async () => ({ sheets: [await (await import("./pdf")).pdfSheet(bytes)] }));
  if (start.startsWith("\xD0\xCF\x11\xE0")) {
    const streams = new TextDecoder("utf-16le").decode(bytes);
    if (streams.includes("__substg1.0_"))
      throw new Error(t("This is an Outlook message. Save it as .eml, or save its attachments"));
    if (!/Workbook|Book\0|WORKBOOK|EncryptedPackage/.test(streams) || streams.includes("WordDocument"))
      throw new Error(t("This is a document or a CAD model, not a workbook. Export its list, or copy and paste it"));
    return otherWorkbook(bytes);
  }
  if (start.includes("urn:schemas-microsoft-com:office:spreadsheet") && !/<html/i.test(start))
    return otherWorkbook(bytes);
  if (HEADER_FIELD.test(start) && MAIL.test(String.fromCharCode(...bytes.subarray(0, 16_000)).split(/\n\r?\n/)[0]!))
    return opening("mail", async () => ({ sheets: [], entries: await (await import("./mail")).mailEntries(bytes) }));
  const text = decodeUnicode(bytes);
  if (text !== undefined || bytes.subarray(0, -512).includes(0)) return openText(text ?? "\0.");
  return openCoded(bytes, codePageOf(bytes));
}
