import type { ListKind } from "../files/lines";
import type { Entry } from "../files/open/entry";
import { openText } from "../files/open/open";
import { gather, sorted, type Gathered, type Progress } from "../files/order/gather";
import { partNames, readOrder, type Order } from "../files/order/read-order";
import { decoded, likelySheets, readList, type ReadOptions } from "../files/read/read-list";
import type { Cell, Sheet } from "../files/sheet";
import { writeCsv } from "../files/write/csv";
import type { Table } from "../files/write/tables";
import type { Job } from "../model/job";
import { speak, t } from "../words/t";

/** A file, with its path from the folder that was handed over. */
export interface NamedFile {
  name: string;
  file: Blob;
}

export interface Opened {
  /** `fixed` ones are records, which have no columns or notation to correct. */
  sheets: { name: string; rows: number; hidden: boolean; fixed: boolean }[];
  /** The sheets that hold the kind of list asked for. With more than one, let the user choose. */
  likely: number[];
  /** The sheets are those of several files, and are read as one order. */
  many: boolean;
  job?: Job;
}

const PROGRESS_MS = 100;

const BATCH = { files: 200, largest: 50_000 };

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** Each read is a round trip to the browser, so small files are read many at a time, as one blob. */
function entriesOf(files: NamedFile[]): Entry[] {
  let batch: { blobs: Blob[]; size: number; bytes?: Promise<Uint8Array> } = { blobs: [], size: 0 };
  return files.map(({ name, file }) => {
    const { size } = file;
    if (size > BATCH.largest) return { name, size, read: () => bytesOf(file) };
    if (batch.blobs.length === BATCH.files) batch = { blobs: [], size: 0 };
    const [own, from] = [batch, batch.size];
    own.blobs.push(file);
    own.size += size;
    // One file that is gone, or has changed, spoils its batch.
    const read = (): Promise<Uint8Array> =>
      (own.bytes ??= bytesOf(new Blob(own.blobs))).then(
        (bytes) => (bytes.length === own.size ? bytes.slice(from, from + size) : bytesOf(file)),
        () => bytesOf(file),
      );
    return { name, size, read };
  });
}

/** Holds what was opened, so that its cells need not cross to the page and back with each correction. */
export class FilesService {
  private gathered: Gathered = { parts: [], unread: [], many: false };

  readonly speak = speak;

  async open(input: NamedFile[] | string, kind: ListKind, progress: Progress): Promise<Opened> {
    if (typeof input === "string") {
      const { sheets, job } = openText(input);
      this.gathered = { parts: sheets.map((sheet) => ({ file: "", place: 0, sheet })), unread: [], many: false, job };
    } else {
      let told = -Infinity;
      const entries = entriesOf(sorted(input));
      this.gathered = await gather(entries, (done, all) => {
        if (performance.now() - told < PROGRESS_MS) return;
        told = performance.now();
        progress(done, all);
      });
    }
    const { parts, many, job } = this.gathered;
    const [sheets, names] = [parts.map(({ sheet }) => sheet), partNames(parts)];
    return {
      sheets: sheets.map(({ name, rows, hidden = false, records }, at) => ({
        name: many ? names[at]! : name,
        rows: rows.length,
        hidden,
        fixed: records !== undefined,
      })),
      likely: many
        ? [
            Math.max(
              0,
              sheets.findIndex(({ records }) => !records),
            ),
          ]
        : likelySheets(sheets, kind),
      many,
      job,
    };
  }

  /** In an order, `sheet` is the one in focus. */
  read(sheet: number, kind: ListKind, options: ReadOptions): Order {
    const many = this.gathered.many || options.choices?.answers?.sheet === "all";
    return many ? readOrder(this.gathered, kind, options, sheet) : readList(this.sheet(sheet), kind, options);
  }

  cells(sheet: number, firstRow: number, count: number, codePage?: string): Cell[][] {
    return decoded(this.sheet(sheet), { codePage }).rows.slice(firstRow - 1, firstRow - 1 + count);
  }

  csv(table: Table, locale: string): Blob {
    return new Blob([writeCsv(table, locale)], { type: "text/csv;charset=utf-8" });
  }

  async xlsx(tables: Table[]): Promise<Blob> {
    const { writeXlsx } = await import("../files/write/xlsx");
    return writeXlsx(tables);
  }

  private sheet(at: number): Sheet {
    const sheet = this.gathered.parts[at]?.sheet;
    if (!sheet) throw new Error(t("The file has no sheet {number}", { number: at + 1 }));
    return sheet;
  }
}
