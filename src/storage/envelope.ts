// Backups and hand-over files share one wrapping: a format's name, its version, and a checksum of the data.
import { Refusal } from "../workshop/refusal";

const FORMATS = {
  "sawplan-backup": { version: 1, name: "a backup" },
  "sawplan-work": { version: 1, name: "work for the saw" },
  "sawplan-report": { version: 1, name: "a report from the saw" },
};
type Format = keyof typeof FORMATS;

export interface OutFile {
  name: string;
  text: string;
}

/** FNV-1a over UTF-16 code units. It catches damage, not forgery. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

export function seal(format: Format, data: unknown): string {
  const json = JSON.stringify(data);
  return `{"format":"${format}","version":${FORMATS[format].version},"checksum":"${checksum(json)}","data":${json}}\n`;
}

/** A name with the local date and time, so that files sort in the order they were made. */
export function sealedFile(format: Format, data: unknown): OutFile {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const moment = local.toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
  return { name: `${format}-${moment}.json`, text: seal(format, data) };
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, "")));
  } catch {
    throw new Refusal("The file is damaged or cut short, or was not made by sawplan.");
  }
}

/** The data of a file in one of the wanted formats. */
export function unseal(text: string, ...wanted: Format[]): { format: Format; data: unknown } {
  const file = parsed(text);
  if (typeof file.format !== "string" || !Object.hasOwn(FORMATS, file.format)) {
    throw new Refusal("The file is neither a backup nor a hand-over file of sawplan.");
  }
  const format = file.format as Format;
  const { name, version } = FORMATS[format];
  if (!wanted.includes(format)) {
    throw new Refusal(`The file is ${name}, not ${wanted.map((one) => FORMATS[one].name).join(" or ")}.`);
  }
  if (typeof file.version === "number" && file.version > version) {
    throw new Refusal("The file was made by a newer version of sawplan. Update this one first.");
  }
  if (file.version !== version || file.checksum !== checksum(JSON.stringify(file.data ?? null))) {
    throw new Refusal("The file is damaged: it has changed since it was made.");
  }
  return { format, data: file.data };
}
