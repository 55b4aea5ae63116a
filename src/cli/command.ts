/** A command takes the arguments after its name and gives its exit code, or null to keep the process running. */
export type Command = (args: string[]) => Promise<number | null>;

export const EXIT = { done: 0, badInput: 1, short: 2, declined: 3 } as const;

/** Resolves once the text has left, so that exiting cannot cut a long output short. */
export const print = (text: string): Promise<void> =>
  new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve()));

export function numberOption(name: string, text: string, wanted: string, accepts: (value: number) => boolean): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value) || !accepts(value)) throw new Error(`--${name} must be ${wanted}, not "${text}"`);
  return value;
}
