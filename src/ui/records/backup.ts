import { exportBackup } from "../../storage/backup";
import { download } from "../common/download";
import { db } from "./database";

export async function downloadBackup(): Promise<void> {
  const { name, text } = await exportBackup(db);
  download(name, new Blob([text], { type: "application/json" }));
}
