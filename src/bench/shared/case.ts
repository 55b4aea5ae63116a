export interface Findings {
  /** Notes a figure. */
  say: (text: string) => void;
  /** Notes a fault in the data, unless `holds`. */
  check: (holds: boolean, fault: string) => void;
}

export interface Setting extends Findings {
  /** A size of the full benchmark, shrunk by its flag. */
  sized: (full: number, least?: number) => number;
  /** An empty folder, which goes when the benchmark ends. */
  folder: () => string;
  /** Something to do when the case ends, the last first. */
  after: (task: () => unknown) => void;
}

export type Case = (setting: Setting) => Promise<void>;

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

export const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export const figure = (value: number, digits = 0): string =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
