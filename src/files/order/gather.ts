import type { Job } from "../../model/job";
import { t } from "../../words/t";
import { oversize, unreadBecause, type Entry } from "../open/entry";
import { openBytes } from "../open/open";
import { FILE_LIMITS, megabytes, type Sheet } from "../sheet";

/** A sheet, and the path of its file. The sheets of one file share its `place`. */
export interface Part {
  file: string;
  place: number;
  sheet: Sheet;
}

export interface Unread {
  file: string;
  reason: string;
}

/** All that was handed over, with zips and mails opened. */
export interface Gathered {
  parts: Part[];
  unread: Unread[];
  /** There was more than one file, or a zip or a mail. */
  many: boolean;
  /** Of a job file that came alone. */
  job?: Job;
}

export type Progress = (done: number, all: number) => void;

/** Files are fetched this many at a time, as each takes a round trip in a browser. */
const AHEAD = 32;

/** Ends the whole import, where a bad file would only be left out. */
export class OverLimit extends Error {}

export function refuseCount(files: number): void {
  if (files > FILE_LIMITS.files)
    throw new OverLimit(t("There are over {limit, number} files. Import them in parts", { limit: FILE_LIMITS.files }));
}

const byName = new Intl.Collator("en", { numeric: true });

/** B2 before B10, whatever order a disk or a zip has them in. */
export const sorted = <Named extends { name: string }>(files: Named[]): Named[] =>
  files.toSorted((a, b) => byName.compare(a.name, b.name));

/** A file that comes alone and cannot be read throws; among many it is listed with the reason. */
export async function gather(given: Entry[], progress: Progress = () => undefined): Promise<Gathered> {
  const gathered: Gathered = { parts: [], unread: [], many: given.length !== 1 };
  let [done, all, bytes] = [0, 0, 0];

  async function open(file: string, content: Promise<Uint8Array>, depth: number): Promise<void> {
    const { sheets, job, entries } = await openBytes(await content);
    if (!gathered.many) gathered.job = job;
    for (const sheet of sheets) gathered.parts.push({ file, place: done, sheet });
    if (!entries) return;
    if (depth === FILE_LIMITS.nesting)
      throw new Error(t("Zips and mails are opened only {limit} deep", { limit: FILE_LIMITS.nesting }));
    const folder = gathered.many ? `${file}/` : "";
    gathered.many = true;
    await take(sorted(entries), folder, depth + 1);
  }

  async function take(entries: Entry[], folder: string, depth: number): Promise<void> {
    refuseCount((all += entries.length) - depth);
    const reasons = entries.map(({ name, size }) =>
      gathered.many ? unreadBecause(name, size) : size > FILE_LIMITS.bytes ? oversize() : undefined,
    );
    bytes += entries.reduce((sum, { size }, at) => sum + (reasons[at] ? 0 : size), 0);
    if (bytes > FILE_LIMITS.unpackedBytes)
      throw new OverLimit(
        t("Together the files are over the limit of {limit}", { limit: megabytes(FILE_LIMITS.unpackedBytes) }),
      );
    const contents: Promise<Uint8Array>[] = [];
    for (const [at, { name }] of entries.entries()) {
      for (let next = contents.length; next < Math.min(entries.length, at + AHEAD); next++) {
        const content = reasons[next] ? Promise.reject(new Error(reasons[next])) : entries[next]!.read();
        content.catch(() => undefined);
        contents.push(content);
      }
      try {
        await open(folder + name, contents[at]!, depth);
      } catch (error) {
        if (error instanceof OverLimit || (depth === 0 && given.length === 1)) throw error;
        gathered.unread.push({ file: folder + name, reason: (error as Error).message });
      }
      progress(++done, all);
    }
  }

  await take(given, "", 0);
  return gathered;
}
