import { createWriteStream, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { below, seededRandom } from "../../solver/random";
import { BACKUP_TABLES, readBackup } from "../../storage/backup-file";
import { TABLE_NAMES } from "../../workshop/store";
import { openBooks } from "../books/open";
import { UNSENT } from "../books/store";
import { emptyPlace } from "../testing/place";
import { backUpDay } from "./daily";
import { restoreFile } from "./restore";
import { fileText, writeBackup } from "./write";

const folder = mkdtempSync(join(tmpdir(), "sawplan-backups-"));
const file = join(folder, "backup.json");
let db, drop;

beforeAll(async () => {
  const empty = await emptyPlace();
  [db, drop] = [await openBooks(empty.place, () => undefined), empty.drop];
});
afterAll(() => db.close().then(() => (drop(), rmSync(folder, { recursive: true }))));

const backup = () => writeBackup(db, createWriteStream(file)).then(() => readFileSync(file, "utf8"));
const restore = (text) => (writeFileSync(file, text), restoreFile(db, file, true));

/** Without what a restore moves on, and in the order of the ids. */
function booksIn(text) {
  const { settings, identity, ...tables } = readBackup(text);
  const sorted = Object.entries(tables).flatMap(([name, list]) =>
    list?.length ? [[name, list.toSorted((a, b) => (a.id < b.id ? -1 : 1))]] : [],
  );
  return { settings, id: identity.id, ...Object.fromEntries(sorted) };
}

it("holds every table", () => expect([...Object.keys(BACKUP_TABLES), UNSENT].sort()).toEqual(TABLE_NAMES.toSorted()));

it.each([1, 2])(
  "takes in the app's backup of version %i, and gives one that it and the app read alike",
  async (version) => {
    const original = readFileSync(`src/storage/testing/version-${version}/backup.json`, "utf8");
    await restore(original);
    const ours = await backup();
    expect(booksIn(ours)).toEqual(booksIn(original));
    for (const text of [ours, ours.replaceAll("\n", "\r\n"), JSON.stringify(JSON.parse(ours), null, 2)]) {
      await restore(text);
      expect(booksIn(await backup())).toEqual(booksIn(original));
    }
  },
);

it("refuses a file that is damaged, newer or contradicts itself, and keeps the books", async () => {
  const [good, random] = [await backup(), seededRandom(1)];
  for (let round = 0; round < 40; round++) {
    const at = below(random, good.length - 2);
    const damaged = round % 4 ? `${good.slice(0, at)}§${good.slice(at + 1)}` : good.slice(0, at);
    await expect(restore(damaged)).rejects.toMatchObject({ name: "Refusal" });
  }
  await expect(restore(good.replace(/"version":\d/, '"version":3'))).rejects.toThrow("newer version");

  const lines = good.split("\n").slice(1, -2);
  const after = (table) => lines.indexOf(`,"${table}":[`) + 1;
  async function sealed(changed) {
    let text = "";
    for await (const piece of fileText([changed])) text += piece;
    return text;
  }
  const changing = (table, change) =>
    sealed(lines.with(after(table), JSON.stringify(change(JSON.parse(lines[after(table)])))));
  for (const [text, fault] of [
    [await changing("ledger", (entry) => ({ ...entry, change: entry.change + 1 })), "does not add up"],
    [await changing("lots", (lot) => ({ ...lot, productId: "none" })), "names no product"],
    [await changing("lots", (lot) => ({ ...lot, length: -1 })), "length must be"],
    [
      await changing("works", (work) => ({ ...work, lines: work.lines.map((line) => ({ ...line, length: 99_000 })) })),
      "does not fit",
    ],
    [await sealed(lines.toSpliced(after("quotes") + 1, 0, `,${lines[after("quotes")]}`)), "share an id"],
  ]) {
    expect(() => readBackup(text)).toThrow(fault);
    await expect(restore(text)).rejects.toThrow(fault);
  }
  expect(await backup()).toBe(good);
});

it("keeps one backup a day, for a fortnight", async () => {
  const day = (at) => new Date(2030, 0, at, 12).getTime();
  for (let at = 1; at <= 16; at++) await backUpDay(db, folder, day(at));
  expect(await backUpDay(db, folder, day(16))).toBeNull();
  const kept = readdirSync(join(folder, "backups")).sort();
  expect([kept.length, kept[0]]).toEqual([14, "sawplan-backup-2030-01-03.json"]);
  expect(readFileSync(join(folder, "backups", kept[0]), "utf8")).toBe(await backup());
});
