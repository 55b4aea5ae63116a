// The screens' way to the books: they send commands and ask queries, and never hold the database.
// Importing it opens the database, so that a blocked or newer one shows at once.
import { useLiveQuery } from "dexie-react-hooks";
import { Database, openDatabase } from "../../../storage/database";
import { getSettings } from "../../../storage/products";
import { workshopIn } from "../../../storage/runner";
import type { Workshop } from "../../../workshop/commands";
import type { Settings } from "../../../workshop/records";
import { useSharing } from "../sharing/sharing";
import { storeOnLeaving } from "./store-on-leaving";
import { takeOverNames } from "./stored-names";

const { shared } = useSharing.getState();
const db = shared?.db ?? new Database();
void openDatabase(db);
storeOnLeaving();

export const workshop: Workshop = shared?.client ?? workshopIn(db);
export const { send } = workshop;
// If the books refuse them now, the names stay in the browser for the next visit.
const takeOver = (): void => void takeOverNames(workshop).catch(() => undefined);
if (shared) useSharing.subscribe((now, before) => now.status?.complete && !before.status?.complete && takeOver());
else takeOver();

/** Runs one of storage's functions on the page's database. */
export const ask = <Args extends unknown[], T>(query: (db: Database, ...args: Args) => T, ...args: Args): T =>
  query(db, ...args);

/** A query's result, kept up to date across tabs. Undefined until it is first read. */
export function useLive<T>(query: () => Promise<T>, deps: unknown[] = []): T | undefined {
  // Dexie follows a query across its `await`s only if it is given an async function. Otherwise the result goes stale.
  return useLiveQuery(async () => await query(), deps);
}

export const useSettings = (): Settings | undefined => useLive(() => getSettings(db));
