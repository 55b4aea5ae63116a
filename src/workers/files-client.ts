import { proxy, wrap, type Remote } from "comlink";
import type { ListKind } from "../files/lines";
import type { Progress } from "../files/order/gather";
import type { Order } from "../files/order/read-order";
import type { ReadOptions } from "../files/read/read-list";
import type { Cell } from "../files/sheet";
import type { Table } from "../files/write/tables";
import { speech, t } from "../words/t";
import type { FilesService, NamedFile, Opened } from "./files-service";

type Call = <Result>(work: (service: Remote<FilesService>) => Promise<Result>) => Promise<Result>;

/** A worker that lives until `signal` aborts, which also rejects the calls under way. */
function startWorker(signal: AbortSignal): Call {
  signal.throwIfAborted();
  const worker = new Worker(new URL("./files.worker.ts", import.meta.url), { type: "module" });
  const service = wrap<FilesService>(worker);
  // A worker takes its messages in order, so it has the language before any work.
  void service.speak(speech());
  const ended = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      reject(
        new Error(
          t("Work on the file stopped unexpectedly: {cause}", {
            cause: event.message || t("its worker could not be started"),
          }),
        ),
      );
    });
    signal.addEventListener("abort", () => {
      worker.terminate();
      reject(signal.reason);
    });
  });
  ended.catch(() => undefined);
  return (work) => Promise.race([ended, work(service)]);
}

export interface OpenList extends Opened {
  read: <Kind extends ListKind>(sheet: number, kind: Kind, options: ReadOptions) => Promise<Order<Kind>>;
  /** The cells as they stand in the file; rows count from 1. */
  cells: (sheet: number, firstRow: number, count: number, codePage?: string) => Promise<Cell[][]>;
}

/** Opens files or pasted text in a worker of its own. Abort `signal` when the preview closes. */
export async function openList(
  input: NamedFile[] | string,
  kind: ListKind,
  signal: AbortSignal,
  progress: Progress,
): Promise<OpenList> {
  const call = startWorker(signal);
  return {
    ...(await call((service) => service.open(input, kind, proxy(progress)))),
    read: <Kind extends ListKind>(sheet: number, as: Kind, options: ReadOptions) =>
      call((service) => service.read(sheet, as, options)) as Promise<Order<Kind>>,
    cells: (...place) => call((service) => service.cells(...place)),
  };
}

function once(work: (service: Remote<FilesService>) => Promise<Blob>): Promise<Blob> {
  const life = new AbortController();
  return startWorker(life.signal)(work).finally(() => life.abort());
}

export const exportCsv = (table: Table, locale: string): Promise<Blob> => once((service) => service.csv(table, locale));

export const exportXlsx = (tables: Table[]): Promise<Blob> => once((service) => service.xlsx(tables));
