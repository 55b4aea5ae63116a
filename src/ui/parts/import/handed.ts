import { t } from "../../../words/t";

/** Several files, or folders, which are yet to be walked. */
export interface Handed {
  name: string;
  files: File[];
  entries?: FileSystemEntry[];
}

const SEVERAL = t("Several files");

export function handedFiles(files: File[]): File | Handed | undefined {
  const folder = files[0]?.webkitRelativePath.split("/")[0];
  return files.length < 2 && !folder ? files[0] : { name: folder || SEVERAL, files };
}

/** Must be called while the event lasts. */
export function handedOver(data: DataTransfer): File | Handed | undefined {
  const entries = [...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return handedFiles([...data.files]);
  return { name: entries.length === 1 ? entries[0]!.name : SEVERAL, files: [], entries };
}
