import { createWriteStream } from "node:fs";
import { mkdir, open, readdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { dayOf } from "../../workshop/ids";
import { isEmpty } from "../books/open";
import { messageOf } from "../fault";
import type { Log } from "../log";
import type { Database } from "../sql/database";
import { writeBackup } from "./write";

const DAYS_KEPT = 14;
const LOOK_MS = 10 * 60_000;
const DAILY = /^sawplan-backup-\d{4}-\d\d-\d\d\.json$/;

/** Gives the file's path, or null if the day has one or there are no books. Only a whole file gets a backup's name. */
export async function backUpDay(db: Database, data: string, now: number, signal?: AbortSignal): Promise<string | null> {
  const [folder, name] = [join(data, "backups"), `sawplan-backup-${dayOf(now)}.json`];
  if (await db.read(isEmpty)) return null;
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const earlier = (await readdir(folder)).filter((other) => DAILY.test(other)).sort();
  if (earlier.includes(name)) return null;
  const unfinished = join(folder, "unfinished");
  try {
    await writeBackup(db, createWriteStream(unfinished, { signal }));
    const written = await open(unfinished, "r+");
    await written.sync().finally(() => written.close());
    await rename(unfinished, join(folder, name));
  } finally {
    await rm(unfinished, { force: true });
  }
  for (const old of earlier.slice(0, 1 - DAYS_KEPT)) await rm(join(folder, old));
  return join(folder, name);
}

/** Gives the function that stops it. */
export function keepDailyBackups(db: Database, data: string, log: Log): () => Promise<void> {
  const stopping = new AbortController();
  let running = Promise.resolve();
  function look(): void {
    running = running
      .then(() => backUpDay(db, data, Date.now(), stopping.signal))
      .then(
        (file) => (file ? log(`Wrote the daily backup, ${file}`) : undefined),
        (error: unknown) => (stopping.signal.aborted ? undefined : log(`The daily backup failed: ${messageOf(error)}`)),
      );
  }
  const timer = setInterval(look, LOOK_MS);
  look();
  return () => {
    clearInterval(timer);
    stopping.abort();
    return running;
  };
}
