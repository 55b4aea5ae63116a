export type Log = (line: string) => void;

/** One line for each event, after its time. No name that a user typed can start another. */
export const logToConsole: Log = (line) =>
  console.error(`${new Date().toISOString()} ${line.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")}`);
