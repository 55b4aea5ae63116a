import { unzipSync, type Unzipped } from "fflate";
import { t } from "../../words/t";
import { FILE_LIMITS } from "../sheet";
import { codePageOf, decodeAs } from "./code-pages";
import { decodeUnicode } from "./decode";
import { swollen, Unreadable, type Entry } from "./entry";

const MOST_DAMAGED = 20;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The names and unpacked sizes. fflate gives each part only the room that it declares, so one that lies takes no more. */
export function listZip(bytes: Uint8Array): { name: string; size: number }[] {
  const listed: { name: string; size: number }[] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (listed.push({ name, size: originalSize }) > 2 * FILE_LIMITS.files)
        throw new Unreadable(t("it holds over {limit, number} files", { limit: FILE_LIMITS.files }));
      return false;
    },
  });
  return listed;
}

function refuseSwollen(listed: { size: number }[]): void {
  if (listed.reduce((total, { size }) => total + size, 0) > FILE_LIMITS.unpackedBytes) throw swollen();
}

export function unpackParts(bytes: Uint8Array, wanted: RegExp): Unzipped {
  refuseSwollen(listZip(bytes));
  return unzipSync(bytes, { filter: ({ name }) => wanted.test(name) });
}

/** What fflate does not check, in the order of the zip's directory: each file's checksum, and whether it is locked. */
function sealsOf(bytes: Uint8Array): { crc: number; locked: boolean; unicode: boolean }[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const last = (signature: number): number => {
    let at = bytes.length - 22;
    while (at > 0 && view.getUint32(at, true) !== signature) at--;
    return at;
  };
  let at = view.getUint32(last(0x06054b50) + 16, true);
  if (at === 0xffffffff) at = view.getUint32(last(0x06064b50) + 48, true);
  const seals = [];
  while (at + 46 <= bytes.length && view.getUint32(at, true) === 0x02014b50) {
    const flags = view.getUint16(at + 8, true);
    seals.push({ crc: view.getUint32(at + 16, true), locked: (flags & 1) > 0, unicode: (flags & 0x800) > 0 });
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return seals;
}

/** A name that is not marked as Unicode comes a byte to a letter. */
function readable(name: string): string {
  if (!/[^\p{ASCII}]/u.test(name)) return name;
  const bytes = Uint8Array.from(name, (sign) => sign.charCodeAt(0));
  try {
    return decodeUnicode(bytes) ?? decodeAs(bytes, codePageOf(bytes).page);
  } catch {
    return name;
  }
}

/** The files in a zip. Those that are not `wanted` are not unpacked, and a damaged one harms only itself. */
export function zipEntries(bytes: Uint8Array, wanted: (name: string, size: number) => boolean): Entry[] {
  const [listed, seals] = [listZip(bytes), sealsOf(bytes)];
  const unpacks = listed.map(({ name, size }, at) => wanted(name, size) && !seals[at]?.locked);
  refuseSwollen(listed.filter((_, at) => unpacks[at]));
  let unpacked: Unzipped | undefined;
  for (let damaged = 0; !unpacked; damaged++) {
    let at = -1;
    try {
      unpacked = unzipSync(bytes, { filter: () => unpacks[++at]! });
    } catch (error) {
      if (damaged === MOST_DAMAGED) throw error;
      unpacks[at] = false;
    }
  }
  const files = new Map(Object.entries(unpacked));
  return listed.flatMap(({ name, size }, at) => {
    if (/[/\\]$/.test(name)) return [];
    const { crc, locked, unicode } = seals[at] ?? {};
    const read = async (): Promise<Uint8Array> => {
      if (locked) throw new Error(t("It has a password. Unpack it first"));
      const content = files.get(name);
      if (!content || crcOf(content) !== crc)
        throw new Error(t("It is damaged, or packed in a way that cannot be read here"));
      return content;
    };
    return { name: (unicode ? name : readable(name)).replaceAll("\\", "/"), size, read };
  });
}
