import { readFile, stat } from "node:fs/promises";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** Reads the one file that a command was given, refusing one over `maxBytes` unread. */
export async function readInput(positionals: string[], what: string, maxBytes: number): Promise<Uint8Array> {
  const [path, extra] = positionals;
  if (path === undefined) throw new Error(`Name ${what}. See sawplan --help`);
  if (extra !== undefined) throw new Error(`One file at a time: "${extra}" is one too many`);
  try {
    if ((await stat(path)).size > maxBytes) throw new Error(`it is over the limit of ${maxBytes / 2 ** 20} MB`);
    return await readFile(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${CAUSES[code] ?? message}`, { cause: error });
  }
}
