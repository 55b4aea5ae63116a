// Backups and hand-over files share one wrapping: a format's name, its version, and a checksum of the data.
import { later, said, t } from "../words/t";
import { checksum } from "../workshop/checksum";
import { Refusal } from "../workshop/refusal";
import { needsVersion2 } from "../workshop/upgrade";

/** What each says where another kind is wanted. */
const FORMATS = {
  "sawplan-backup": later("The file is a backup. Restore it in Settings."),
  "sawplan-work": later("The file is work for the saw. Open it on the tablet's Saw screen."),
  "sawplan-report": later("The file is a report from the saw. Open it on the office's Saw screen."),
};
type Format = keyof typeof FORMATS;

const NEWEST = 2;

/** A file from a newer version is refused by the older device, and that is the one to update. */
const TO_UPDATE: Record<Format, string> = {
  "sawplan-backup": later(
    "The backup was made by a newer version of sawplan. Update sawplan on this device, and open it again.",
  ),
  "sawplan-work": later(
    "The office has a newer version of sawplan. Update sawplan on this tablet, and open the work again.",
  ),
  "sawplan-report": later(
    "The tablet has a newer version of sawplan. Update sawplan in the office, and open the report again.",
  ),
};

/** The oldest version that holds all of the data, so that plain work still opens where sawplan is not yet updated. */
export const versionFor = (json: string): number => (needsVersion2(json) ? NEWEST : 1);

export interface OutFile {
  name: string;
  text: string;
}

export function seal(format: Format, data: unknown): string {
  const json = JSON.stringify(data);
  return `{"format":"${format}","version":${versionFor(json)},"checksum":"${checksum(json)}","data":${json}}\n`;
}

/** A name with the local date and time, so that files sort in the order they were made. */
export function fileName(format: Format): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const moment = local.toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
  return `${format}-${moment}.json`;
}

export const sealedFile = (format: Format, data: unknown): OutFile => ({
  name: fileName(format),
  text: seal(format, data),
});

/** Refuses a file that is newer, or whose data does not have the checksum that it states. */
export function refuseUnsealed(format: Format, file: Record<string, unknown>, ofData: string): void {
  if (typeof file.version === "number" && file.version > NEWEST) throw new Refusal(said(TO_UPDATE[format]));
  if ((file.version !== 1 && file.version !== NEWEST) || file.checksum !== ofData)
    throw new Refusal(t("The file is damaged: it has changed since it was made."));
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text.replace(/^\uFEFF/, "")));
  } catch {
    throw new Refusal(t("The file is damaged or cut short, or was not made by sawplan."));
  }
}

/** The data of a file in one of the wanted formats. */
export function unseal(text: string, ...wanted: Format[]): { format: Format; data: unknown } {
  const file = parsed(text);
  if (typeof file.format !== "string" || !Object.hasOwn(FORMATS, file.format)) {
    throw new Refusal(t("The file is neither a backup nor a hand-over file of sawplan."));
  }
  const format = file.format as Format;
  if (!wanted.includes(format)) throw new Refusal(said(FORMATS[format]));
  refuseUnsealed(format, file, checksum(JSON.stringify(file.data ?? null)));
  return { format, data: file.data };
}
