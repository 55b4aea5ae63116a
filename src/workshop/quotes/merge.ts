// Two people at one draft. Each sends what they started from along with their change, so only that change is made.
// Where both changed one line or field, the later stands, and the draft shows both of them what it replaced.
import type { Clash, Quote, QuoteLine } from "../records";

export interface PartLines {
  productId: string;
  lines: QuoteLine[];
}

/** More would bury the draft. */
const MOST_CLASHES = 50;

/** Whatever the order of their keys. */
const textOf = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, inner: unknown) =>
    inner && typeof inner === "object" && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
const same = (a: unknown, b: unknown): boolean => textOf(a) === textOf(b);

/** The keys in the sender's order, and then those that only the books have. */
const union = (...lists: string[][]): string[] => [...new Set(lists.flat())];

function mergePart(productId: string, lists: QuoteLine[][], clashes: Clash[]): QuoteLine[] {
  const [base, sent, stored] = lists.map((lines) => new Map(lines.map((line) => [line.id, line])));
  return union([...sent!.keys()], [...stored!.keys()]).flatMap((id) => {
    const [was, mine, theirs] = [base!.get(id), sent!.get(id), stored!.get(id)];
    if (same(mine, was)) return theirs ?? [];
    if (!same(theirs, was) && !same(theirs, mine))
      clashes.push({ productId, lost: theirs ?? null, kept: mine ?? null });
    return mine ?? [];
  });
}

/** The stored lines, with the change from `base` to `sent` made to them. */
export function mergeLines(
  base: readonly PartLines[],
  sent: readonly PartLines[],
  stored: readonly PartLines[],
): { parts: PartLines[]; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const productIds = union(...[sent, stored].map((parts) => parts.map(({ productId }) => productId)));
  const parts = productIds.flatMap((productId) => {
    const found = [base, sent, stored].map((all) => all.find((part) => part.productId === productId));
    const lines = mergePart(
      productId,
      found.map((part) => part?.lines ?? []),
      clashes,
    );
    const isRemoved = found[0] !== undefined && found.includes(undefined);
    return isRemoved && lines.length === 0 ? [] : { productId, lines };
  });
  return { parts, clashes };
}

/** The fields that someone else has changed since they were as `was` has them, and that `fields` now replaces. */
export function fieldClashes(quote: Quote, fields: object, was: object = {}): Clash[] {
  const [stored, before] = [new Map<string, unknown>(Object.entries(quote)), new Map(Object.entries(was))];
  return Object.entries(fields).flatMap(([field, kept]: [string, unknown]) => {
    const lost = stored.get(field) ?? null;
    if (!before.has(field) || same(lost, before.get(field)) || same(lost, kept)) return [];
    return { field, lost: textOf(lost), kept: textOf(kept) };
  });
}

export const withClashes = (quote: Quote, clashes: readonly Clash[]): Quote =>
  clashes.length === 0 ? quote : { ...quote, clashes: [...(quote.clashes ?? []), ...clashes].slice(-MOST_CLASHES) };
