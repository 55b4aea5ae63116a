import type { ListKind } from "../files/lines";
import { openBytes, openText, refuseOversize, type Source } from "../files/open/open";
import { likelySheets, readList, type ReadOptions } from "../files/read/read-list";
import type { Reading } from "../files/read/reading";
import type { Cell, Sheet } from "../files/sheet";
import { writeCsv } from "../files/write/csv";
import type { Table } from "../files/write/tables";
import type { Job } from "../model/job";

export interface Opened {
  sheets: { name: string; rows: number; hidden: boolean }[];
  /** The sheets that hold the kind of list asked for. With more than one, let the user choose. */
  likely: number[];
  job?: Job;
}

/** Holds one opened file, so that its cells need not cross to the page and back with each correction. */
export class FilesService {
  private source: Source = { sheets: [] };

  async open(input: Blob | string, kind: ListKind): Promise<Opened> {
    if (typeof input !== "string") refuseOversize(input.size);
    this.source =
      typeof input === "string" ? openText(input) : await openBytes(new Uint8Array(await input.arrayBuffer()));
    const { sheets, job } = this.source;
    return {
      sheets: sheets.map(({ name, rows, hidden = false }) => ({ name, rows: rows.length, hidden })),
      likely: likelySheets(sheets, kind),
      job,
    };
  }

  read(sheet: number, kind: ListKind, options: ReadOptions): Reading {
    return readList(this.sheet(sheet), kind, options);
  }

  cells(sheet: number, firstRow: number, count: number): Cell[][] {
    return this.sheet(sheet).rows.slice(firstRow - 1, firstRow - 1 + count);
  }

  csv(table: Table, locale: string): Blob {
    return new Blob([writeCsv(table, locale)], { type: "text/csv;charset=utf-8" });
  }

  async xlsx(tables: Table[]): Promise<Blob> {
    const { writeXlsx } = await import("../files/write/xlsx");
    return writeXlsx(tables);
  }

  private sheet(at: number): Sheet {
    const sheet = this.source.sheets[at];
    if (!sheet) throw new Error(`The file has no sheet ${at + 1}`);
    return sheet;
  }
}
