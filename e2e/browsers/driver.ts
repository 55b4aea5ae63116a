import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The little that the steps need of a browser. */
export interface Driver {
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs in the page, so it can use nothing but its argument. */
  evaluate<Result, Given = null>(run: (given: Given) => Result, given?: Given): Promise<Awaited<Result>>;
  click(x: number, y: number): Promise<void>;
  /** At the focus. A line end is Enter. */
  type(text: string): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  screenshot(): Promise<Uint8Array>;
  /** The folder that it saves files in, if it can do so without asking. */
  downloads?: string;
  close(): Promise<void>;
}

/** The program that `variable` names, or else the first of these on the PATH. */
export function program(variable: string, names: string[], debian: string): string {
  const named = process.env[variable];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = named ? [named] : names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${named ?? names[0]} was not found. Install it (on Debian: apt install ${debian}), or set ${variable} to its path.`,
  );
}
