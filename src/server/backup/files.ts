import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";

/** Keeps an upload on disk while it is used, so that a slow one holds neither memory nor the books. */
export async function withSpareFile<T>(chunks: AsyncIterable<Buffer>, work: (file: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "sawplan-"));
  try {
    const file = join(folder, "upload.json");
    await pipeline(chunks, createWriteStream(file));
    return await work(file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
