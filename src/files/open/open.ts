import type { Job } from "../../model/job";
import { readJobFile } from "../../model/job-file";
import { FILE_LIMITS, megabytes, type Sheet } from "../sheet";
import { jobTables } from "../write/tables";
import { decodeText } from "./decode";
import { textSheet } from "./text-sheet";

export interface Source {
  sheets: Sheet[];
  /** For a job file: the whole job. Its pieces and its stock are also the two sheets. */
  job?: Job;
}

const NOT_LISTS: [start: string, cause: string][] = [
  [
    "\xD0\xCF\x11\xE0",
    "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password",
  ],
  ["%PDF", "This is a PDF. Copy the list out of it and paste it, or ask for a spreadsheet"],
  ["{\\rtf", "This is a rich-text document. Copy the list out of it and paste it"],
];

export function refuseOversize(bytes: number): void {
  if (bytes > FILE_LIMITS.bytes) throw new Error(`The file is over the limit of ${megabytes(FILE_LIMITS.bytes)}`);
}

export function openText(pasted: string): Source {
  refuseOversize(pasted.length);
  // Ctrl-Z and zeros are padding that old programs leave at the end.
  let end = pasted.length;
  while (end > 0 && "\0\x1A".includes(pasted[end - 1]!)) end--;
  const text = pasted.slice(0, end).replaceAll("\uFEFF", "");
  if (text.trim() === "") throw new Error("There is nothing to read: it is empty");
  if (text.includes("\0")) throw new Error("This is not a CSV, text, .xlsx or job file");
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text))
    throw new Error("This is a web page or XML. Save it as .xlsx or CSV");
  if (!/^\s*\{/.test(text)) return { sheets: [textSheet("List", text)] };
  const job = readJobFile(text);
  return { job, sheets: jobTables(job) };
}

/** Goes by a file's content, as its name often lies. Throws an Error that names the cause. */
export async function openBytes(bytes: Uint8Array): Promise<Source> {
  refuseOversize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const refusal = NOT_LISTS.find(([signature]) => start.startsWith(signature));
  if (refusal) throw new Error(refusal[1]);
  if (!start.startsWith("PK\x03\x04")) return openText(decodeText(bytes));
  const { workbookSheets } = await import("./workbook");
  return { sheets: await workbookSheets(bytes) };
}
