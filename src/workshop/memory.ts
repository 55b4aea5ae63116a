// The books in plain memory, for simulations. Records are kept as JSON, so that nothing is shared with a caller.
import { executeHere, type Args, type CommandName, type Result, type Workshop } from "./commands";
import { LOOKUPS, type Store, type TableName, type Tables } from "./store";

/** By table, and then by id. */
export type Memory = Map<TableName | "meta", Map<string, string>>;

export function storeIn(memory: Memory): Store {
  const rows = (table: TableName | "meta"): Map<string, string> =>
    memory.get(table) ?? memory.set(table, new Map()).get(table)!;
  const ids = (table: TableName): string[] => [...rows(table).keys()].sort();
  const get = <T>(table: TableName | "meta", keys: readonly string[]): T[] =>
    keys.flatMap((key) => (rows(table).has(key) ? [JSON.parse(rows(table).get(key)!) as T] : []));
  return {
    meta: async (key) => get<never>("meta", [key])[0],
    get: async (table, keys) => get(table, keys),
    ids: async (table) => ids(table),
    async find(name, key) {
      const { table, keysOf } = LOOKUPS[name];
      return get<never>(table, ids(table)).filter((record) => keysOf(record).includes(key));
    },
    actionsAfter: async (stamp) =>
      get<Tables["actions"]>("actions", ids("actions"))
        .filter(({ at }) => at > stamp)
        .sort((a, b) => a.at - b.at),
    openDayPlan: async () =>
      get<Tables["dayPlans"]>("dayPlans", ids("dayPlans")).findLast(({ releasedAt }) => releasedAt === null),
    setMeta: async (key, value) => rows("meta").set(key, JSON.stringify(value)),
    put: async (table, records) => records.forEach((record) => rows(table).set(record.id, JSON.stringify(record))),
    remove: async (table, keys) => keys.forEach((key) => rows(table).delete(key)),
  };
}

export const copyOfMemory = (memory: Memory): Memory =>
  new Map([...memory].map(([table, rows]) => [table, new Map(rows)]));

/** Commands take turns, each on a copy that becomes the books only if it succeeds. */
export function memoryWorkshop(now: () => number, start: Memory = new Map()): Workshop {
  let books = start;
  let last: Promise<unknown> = Promise.resolve();
  return {
    read: (query) => query(storeIn(books)),
    send<Name extends CommandName>(name: Name, args: Args<Name>) {
      const sending = last.then(async () => {
        const draft = copyOfMemory(books);
        const result = await executeHere(storeIn(draft), now(), name, args);
        books = draft;
        return result;
      });
      last = sending.catch(() => undefined);
      return sending as Promise<Result<Name>>;
    },
  };
}
