import type { OutFile } from "../../../storage/envelope";
import { downloadJson } from "../../kit/common/download";
import { isAbort } from "../../kit/common/notices";

export interface Sent {
  /** The name of the download, if the user has yet to pass the file on. */
  savedAs?: string;
}

export function save(file: OutFile): Sent {
  downloadJson(file);
  return { savedAs: file.name };
}

// Browsers refuse to share a .json file, but take any text. Import goes by the content.
const asText = ({ name, text }: OutFile): ShareData => ({
  files: [new File([text], name.replace(/\.json$/, ".txt"), { type: "text/plain" })],
});

export const canShare = (): boolean =>
  "canShare" in navigator && navigator.canShare(asText({ name: "a.json", text: "" }));

/** By the system's share sheet; as a download if that fails. Null if the user backs out. */
export const share = (file: OutFile): Promise<Sent | null> =>
  navigator.share(asText(file)).then(
    () => ({}),
    (error: unknown) => (isAbort(error) ? null : save(file)),
  );
