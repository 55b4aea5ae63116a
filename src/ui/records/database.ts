// The screens' way to the database. Importing it opens the database, so that a blocked or newer one shows at once.
import { useLiveQuery } from "dexie-react-hooks";
import { db, openDatabase } from "../../storage/database";
import { getSettings } from "../../storage/transaction";
import type { Settings } from "../../workshop/records";

void openDatabase(db);

export { db };

/** Undefined until they are read. */
export const useSettings = (): Settings | undefined => useLiveQuery(() => getSettings(db));
