export function sumBy<T>(items: Iterable<T>, value: (item: T, at: number) => number): number {
  let total = 0;
  let at = 0;
  for (const item of items) total += value(item, at++);
  return total;
}

export const sum = (values: Iterable<number>): number => sumBy(values, (value) => value);
