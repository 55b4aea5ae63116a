// With `changing.ts` and `shared/`, the only file of the simulated yard that calls the books.
import "fake-indexeddb/auto";
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { Dexie } from "dexie";
import { openText } from "../files/open/open";
import { readList } from "../files/read/read-list";
import { writeCsv } from "../files/write/csv";
import { stockTable } from "../files/write/tables";
import { parseJob } from "../model/job-file";
import { solve } from "../solver/solve";
import { exportBackup, readBackup, restoreBackup } from "../storage/backup";
import { listNeeds, listOpenPurchases } from "../storage/buying";
import { Database } from "../storage/database";
import { getDayJob, getDayPlan } from "../storage/day-plans";
import { getDeliveries, listAccountRows, listOrders, traceHeat } from "../storage/deliveries";
import { getHandoverState, listConflicts, openHandover, reportFile, workFile } from "../storage/handover";
import { getQuoteJob, listOrdersToPlan, loadQuote } from "../storage/quotes";
import { workshopIn } from "../storage/runner";
import { listWorkToReplan } from "../storage/saw";
import { listAllStock, listLedger } from "../storage/stock";
import { stockRows } from "../ui/screens/stock/import-rows";
import { reportMonths } from "../storage/report";
import type { Args, CommandName, Result, Workshop } from "../workshop/commands";
import { runDayPlan } from "../workshop/day/search";
import type { Delivery } from "../workshop/delivery/records";
import { loadDemo } from "../workshop/demo/load";
import type { Solving } from "../workshop/plans/solving";
import { planQuote } from "../workshop/quotes/planning";
import type { Month } from "../workshop/report/tally";
import { replanWork } from "../workshop/saw/planning";
import { CHANGE_TASKS } from "./changing";
import type { Clock } from "./clock";
import type { Question, Shown } from "./truth/shown";

export { parseJob };

const QUERIES = {
  exportBackup,
  getDayJob,
  getDayPlan,
  getDeliveries,
  getHandoverState,
  getQuoteJob,
  listLedger,
  listNeeds,
  listOpenPurchases,
  listOrdersToPlan,
  listWorkToReplan,
  listAccountRows,
  listOrders,
  loadQuote,
  traceHeat,
  listNotes: (db: Database): Promise<Delivery[]> => db.deliveries.toArray(),
  async wholeReport(db: Database): Promise<Month[]> {
    const months: Month[] = [];
    for await (const month of reportMonths(db)) months.push(month);
    return months;
  },
  async lastCommand(db: Database, named?: string): Promise<{ id: string; name: string } | undefined> {
    return (await db.commands.toArray()).findLast(({ name }) => name === (named ?? name));
  },
  async exportStock(db: Database): Promise<string> {
    const rows = await listAllStock(db);
    const lines = rows.map(({ product, lot }) => ({
      ...lot,
      product: product.name,
      quantity: lot.count,
      date: lot.arrives,
    }));
    return writeCsv(stockTable(lines, "mm"), "en");
  },
};

/** What a screen does with a solver or a file on its way to a command. */
const TASKS = {
  ...CHANGE_TASKS,
  loadDemo,
  openHandover,
  planQuote,
  replanWork,
  reportFile,
  runDayPlan,
  workFile,
  importStock: (workshop: Workshop, text: string): Promise<unknown> =>
    workshop.send("importRows", {
      name: "stock.csv",
      rows: stockRows(readList(openText(text).sheets[0]!, "stock").lines, ""),
    }),
};

type Rest<Call> = Call extends (first: never, ...rest: infer Others) => unknown ? Others : never;
type Answer<Call> = Call extends (...all: never) => infer Value ? Value : never;

/** Every command that some device has carried out. */
export const driven = new Set<CommandName>();

export const isRefusal = (error: unknown): error is Error => error instanceof Error && error.name === "Refusal";

/** The real solver, on a clock that counts its own readings, so that a seed gives the same plans on any machine. */
export function solving(clock: Clock): Solving {
  return {
    seconds: 1,
    solve(job, { seconds, start, pinned }) {
      let readings = 0;
      const host = {
        now: () => readings++,
        pause: async () => {},
        loadHighs: () => Promise.reject(new Error("No LP")),
      };
      clock.pass(seconds * 1000);
      return solve(job, { method: job.section ? "best" : "local-ffd", seconds: 0.04, start, pinned }, host).plan;
    },
  };
}

/** A browser with the app open in two tabs. */
export class Device {
  /** How far its clock is ahead. */
  ahead = 0;
  /** The power fails at this write from now, once. */
  crashAt = Infinity;
  /** Does what a refusal advises, and says whether the command is worth sending again. */
  heed?: (refusal: Error) => Promise<boolean>;
  private readonly disk = new IDBFactory();
  private tabs: Database[] = [];
  protected shown: Shown | null = null;

  constructor(
    readonly name: string,
    protected readonly clock: Clock,
  ) {}

  protected newDatabase(): Database {
    return new Database(this.name);
  }

  protected workshop(tab = 0): Workshop {
    return workshopIn(this.tab(tab));
  }

  protected tab(at = 0): Database {
    if (this.tabs[at]) return this.tabs[at];
    Object.assign(Dexie.dependencies, { indexedDB: this.disk, IDBKeyRange });
    const db = this.newDatabase();
    db.use({
      stack: "dbcore",
      name: "power",
      create: (core) => ({
        ...core,
        table: (name) => ({
          ...core.table(name),
          mutate: (request) => {
            if (--this.crashAt === 0) (request.trans as IDBTransaction).abort();
            return core.table(name).mutate(request);
          },
        }),
      }),
    });
    return (this.tabs[at] = db);
  }

  /** Closes the tabs. They open again when they are next used. */
  close(): void {
    for (const db of this.tabs) db.close();
    this.tabs = [];
  }

  /** After a crash the user opens the app again, and does the same once more. */
  private async change<T>(doing: () => Promise<T>): Promise<T> {
    this.clock.readOn(this);
    this.shown = null;
    const armed = this.crashAt > 0;
    try {
      return await doing();
    } catch (error) {
      if (!armed || this.crashAt > 0) throw error;
      this.close();
      return doing();
    }
  }

  async send<Name extends CommandName>(name: Name, args: Args<Name>, tab = 0): Promise<Result<Name>> {
    try {
      const result = await this.change(() => this.workshop(tab).send(name, args));
      driven.add(name);
      return result;
    } catch (error) {
      if (isRefusal(error) && (await this.heed?.(error))) return this.send(name, args, tab);
      throw error;
    }
  }

  /** One command in each tab, at the same moment. One of them may be refused. */
  async inBothTabs<Name extends CommandName>(name: Name, ...each: [Args<Name>, Args<Name>]): Promise<void> {
    this.crashAt = Infinity;
    const results = await Promise.allSettled(each.map((args, tab) => this.send(name, args, tab)));
    const errors = results.flatMap((result): unknown[] => (result.status === "rejected" ? [result.reason] : []));
    const fault = errors.find((error) => !isRefusal(error)) ?? errors[1];
    if (fault) throw fault;
  }

  do<Name extends keyof typeof TASKS>(name: Name, ...args: Rest<(typeof TASKS)[Name]>): Answer<(typeof TASKS)[Name]> {
    this.clock.readOn(this);
    const workshop: Workshop = {
      send: (...all) => this.send(...all),
      read: (query) => this.workshop().read(query),
    };
    return Reflect.apply(TASKS[name], null, [workshop, ...args]);
  }

  ask<Name extends keyof typeof QUERIES>(
    name: Name,
    ...args: Rest<(typeof QUERIES)[Name]>
  ): Answer<(typeof QUERIES)[Name]> {
    return Reflect.apply(QUERIES[name], null, [this.tab(), ...args]);
  }

  restore(backup: string): Promise<void> {
    return this.change(() => restoreBackup(this.tab(), readBackup(backup)));
  }

  async look(): Promise<Shown> {
    if (this.shown) return this.shown;
    const db = this.tab();
    const [all, lots, works, listed] = await db.transaction("r", [db.products, db.lots, db.works, db.quotes], () =>
      Promise.all([db.products.toArray(), db.lots.toArray(), db.works.toArray(), db.quotes.toArray()]),
    );
    const bundles = works.flatMap((work) =>
      work.bundles.map(({ id, sawnAt, length, offcut, angles, bars, cut }) => ({
        workId: work.id,
        bundleId: id,
        productId: work.productId,
        released: work.releasedAt !== null,
        sawn: sawnAt !== null,
        cut,
        begun: cut !== undefined,
        saw: work.saw,
        length,
        offcut,
        angles,
        bars: bars.map((bar) => ({ ...bar, pieces: bar.pieces.map((line) => work.lines[line]!) })),
      })),
    );
    return (this.shown = { products: all, lots, bundles, quotes: listed });
  }

  async questions(): Promise<Question[]> {
    return (await listConflicts(this.tab()))
      .filter(({ waits }) => !waits)
      .map(({ id, reason, action, count }) => ({
        id,
        reason,
        stepId: action.id,
        kind: action.kind,
        lotId: count?.lotId,
      }));
  }

  /** The steps that this device has noted for the office. */
  stepIds(): Promise<string[]> {
    return this.tab().actions.toCollection().primaryKeys();
  }
}
