import { later, said, t } from "../../words/t";
import { FILE_LIMITS, megabytes } from "../sheet";

/** A file that is yet to be read: on a disk, in a zip or in a mail. */
export interface Entry {
  name: string;
  size: number;
  read: () => Promise<Uint8Array>;
}

export const entryOf = (name: string, bytes: Uint8Array): Entry => ({
  name,
  size: bytes.length,
  read: async () => bytes,
});

export const oversize = (): string =>
  t("The file is over the limit of {limit}", { limit: megabytes(FILE_LIMITS.bytes) });

/** Our own account of why a workbook, zip or PDF cannot be read. Its message follows a colon. */
export class Unreadable extends Error {}

export const swollen = (): Unreadable =>
  new Unreadable(t("unpacked, it is over the limit of {limit}", { limit: megabytes(FILE_LIMITS.unpackedBytes) }));

const BY_NAME: [RegExp, string][] = [
  [/\.(?:dxf|dwg|dwf|dgn|slddrw|idw|plt)$/i, later("A drawing, not a cut list")],
  [/\.(?:ifc|ste?p|ige?s|stl|obj|sldprt|sldasm|ipt|iam|rvt|skp|fcstd|db1|3dm)$/i, later("A 3D model, not a cut list")],
  [/\.(?:png|jpe?g|gif|bmp|tiff?|heic|webp|svg)$/i, later("A picture, not a cut list")],
  [/(?:^|\/)(?:\.|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)(?!\.?\/)/i, later("A hidden or system file")],
];

/** Among many files, these are left out without being read. */
export function unreadBecause(name: string, size: number): string | undefined {
  const [, reason] = BY_NAME.find(([pattern]) => pattern.test(name)) ?? [];
  return reason ? said(reason) : size > FILE_LIMITS.bytes ? oversize() : undefined;
}
