// Made-up books of one year and of many, in a server's data folder.
import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileText } from "../../server/backup/write";
import { BACKUP_TABLES, readBackup, type Backup } from "../../storage/backup-file";
import { sampleYear } from "../../storage/sample-year";
import { idPrefix } from "../../workshop/ids";
import { stateOf } from "../../workshop/plans/cutting";
import type { Entry } from "../../workshop/records";
import type { Setting } from "./case";
import { sawplan } from "./site";

type Tables = Partial<Record<string, { id: string }[]>>;

let made: Backup | undefined;
export const yearOf = ({ sized }: Setting): Backup =>
  (made ??= readBackup(sampleYear({ orders: sized(25_000, 200), products: sized(2000, 20) })));

/** The year as history: its sawn orders, with all its bars gone from stock since. */
function asHistory({ lots, ledger, quotes, works }: Backup): Tables {
  const entries = new Map(ledger.map((entry) => [entry.lotId, entry]));
  const gone = lots.flatMap(({ id, count }): Entry[] => {
    const last = entries.get(id)!;
    return count > 0 ? [{ ...last, id: `${last.id}-${id}`, change: -count, cause: "counted", ref: "" }] : [];
  });
  return {
    lots: lots.map((lot) => ({ ...lot, count: 0 })),
    ledger: [...ledger, ...gone],
    quotes: quotes.filter(({ status }) => status === "done"),
    works: works.filter((work) => stateOf(work) === "closed"),
  };
}

const YEAR_TICKS = 365 * 86_400_000 * 36;

function* linesOf(year: Backup, years: number): Generator<string[]> {
  const history = asHistory(year);
  const shared = new Set([...year.products, ...year.customers].map(({ id }) => id));
  const earlier = (json: string, ago: number): string =>
    json.replace(/\b(0[0-9a-z]{9})([0-9a-z]{10})/g, (id, tick: string, rest: string) =>
      ago === 0 || shared.has(id) ? id : idPrefix(parseInt(tick, 36) - ago * YEAR_TICKS) + rest,
    );
  yield [`{"settings":${JSON.stringify(year.settings)}`, `,"identity":${JSON.stringify(year.identity)}`];
  for (const table of Object.keys(BACKUP_TABLES)) {
    yield [`,"${table}":[`];
    let count = 0;
    for (let ago = years - 1; ago >= 0; ago--) {
      const records = (ago > 0 ? history : (year as unknown as Tables))[table] ?? [];
      for (let at = 0; at < records.length; at += 1000)
        yield records.slice(at, at + 1000).map((record) => (count++ ? "," : "") + earlier(JSON.stringify(record), ago));
    }
    yield ["]"];
  }
  yield ["}"];
}

/** Gives the data folder. */
export async function booksOfYears(setting: Setting, years: number): Promise<string> {
  const data = setting.folder();
  const file = join(data, "made-up.json");
  await pipeline(fileText(linesOf(yearOf(setting), years)), createWriteStream(file));
  await sawplan("restore", file, "--data", data);
  await rm(file);
  return data;
}

let decade: Promise<string[]> | undefined;
/** The folders of one year and of ten. */
export const decadeOf = (setting: Setting): Promise<string[]> =>
  (decade ??= Promise.all([1, 10].map((years) => booksOfYears(setting, years))));
