import { createReadStream, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { withSpareFile } from "../server/backup/files";
import { BooksExist, restoreFile } from "../server/backup/restore";
import { writeBackup } from "../server/backup/write";
import { messageOf } from "../server/fault";
import { EXIT, print } from "./command";
import { existing, PLACE_FLAGS, placeOf, withBooks } from "./place";

export async function backupCommand(args: string[]): Promise<number> {
  const place = existing(placeOf(parseArgs({ args, options: PLACE_FLAGS }).values));
  // Other output may be cut short in silence, but a backup that did not all arrive has failed.
  process.stdout.removeAllListeners("error");
  await withBooks(place, (db) => writeBackup(db, process.stdout));
  return EXIT.done;
}

export async function restoreCommand(args: string[]): Promise<number> {
  const options = { ...PLACE_FLAGS, replace: { type: "boolean", default: false } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [file, place] = [positionals[0], placeOf(values)];
  if (file === undefined || positionals.length > 1) throw new Error("Name one backup file: sawplan restore FILE");
  const kind = statSync(file, { throwIfNoEntry: false });
  if (!kind || kind.isDirectory()) throw new Error(`There is no file ${file}`);
  await withBooks(place, async (db) => {
    const restore = (path: string): Promise<number> => restoreFile(db, path, values.replace);
    // A pipe can be read only once.
    const count = await (kind.isFile() ? restore(file) : withSpareFile(createReadStream(file), restore)).catch(
      (error: unknown) => {
        throw error instanceof BooksExist ? new Error(`${messageOf(error)} Add --replace to do that.`) : error;
      },
    );
    await print(`Restored ${count} records into ${db.name}`);
  });
  return EXIT.done;
}
