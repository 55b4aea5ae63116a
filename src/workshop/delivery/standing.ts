// What of an order is sawn, ready and delivered. Pieces of one line and heat are alike, so they are counted, not named.
import { sumBy } from "../../model/sum";
import { groupBy, isOpen, steelOf } from "../plans/cutting";
import { progressOf, type LineProgress } from "../quotes/quote";
import type { Work } from "../records";
import type { Reader } from "../store";
import { heatOf, lotsAround, type Lots } from "./heats";
import { heatKey, type Delivery, type Source } from "./records";

export const lineKey = (productId: string, lineId: string): string => `${productId} ${lineId}`;

/** The notes of an order that are not void, oldest first. */
export const notesOf = async (store: Reader, orderId: string): Promise<Delivery[]> =>
  (await store.find("deliveriesOf", orderId)).filter(({ voided }) => !voided).sort((a, b) => (a.id < b.id ? -1 : 1));

/** By line id, the pieces of an order that have been delivered. */
export async function deliveredOf(store: Reader, orderId: string): Promise<Map<string, number>> {
  const lines = (await notesOf(store, orderId)).flatMap((note) => note.lines);
  return new Map([...groupBy(lines, ({ id }) => id)].map(([id, same]) => [id, sumBy(same, (one) => one.quantity)]));
}

export interface HeatStanding {
  heat: string;
  /** Sawn less delivered. Negative where the notes say more than the saw does. */
  left: number;
  /** The lots that the pieces left were cut from. */
  sources: Source[];
}

export interface LineStanding extends LineProgress {
  delivered: number;
  ready: number;
  /** The steel in one piece, as a length. */
  steel: number;
  /** In the order that they were sawn. */
  heats: HeatStanding[];
}

/** Each good piece that is sawn for an order, the first sawn first. */
function sawnPieces(works: readonly Work[], orderId: string): { key: string; lotId: string }[] {
  return works
    .flatMap((work) => work.bundles.filter((bundle) => !isOpen(bundle)).map((bundle) => ({ work, bundle })))
    .sort((a, b) => a.bundle.sawnAt! - b.bundle.sawnAt! || (a.bundle.id < b.bundle.id ? -1 : 1))
    .flatMap(({ work, bundle }) =>
      bundle.bars.flatMap(({ lotId, pieces, spoiled }) =>
        pieces.flatMap((at, place) => {
          const line = work.lines[at]!;
          const isOurs = line.orderId === orderId && !spoiled.includes(place);
          return isOurs ? { key: lineKey(work.productId, line.id), lotId } : [];
        }),
      ),
    );
}

/** The first `pieces` of these sources, and the rest. */
export function takeFrom(sources: readonly Source[], pieces: number): [taken: Source[], rest: Source[]] {
  const [taken, rest]: [Source[], Source[]] = [[], []];
  for (const source of sources) {
    const count = Math.max(0, Math.min(source.count, pieces));
    pieces -= count;
    if (count > 0) taken.push({ ...source, count });
    if (count < source.count) rest.push({ ...source, count: source.count - count });
  }
  return [taken, rest];
}

function heatsOf(lots: Lots, sawn: readonly { lotId: string }[], gone: readonly Source[]): HeatStanding[] {
  const byLot = new Map<string, number>();
  for (const { lotId } of sawn) byLot.set(lotId, (byLot.get(lotId) ?? 0) + 1);
  for (const { lotId, count } of gone) byLot.set(lotId, (byLot.get(lotId) ?? 0) - count);
  const sources = [...byLot].map(([lotId, count]): Source => {
    return { lotId, from: lots.get(lotId)?.from ?? [], heat: heatOf(lots, lotId), count };
  });
  return [...groupBy(sources, ({ heat }) => heatKey(heat)).values()].map((same) => {
    const left = sumBy(same, ({ count }) => count);
    return { heat: same[0]!.heat, left, sources: takeFrom(same, left)[0] };
  });
}

export async function standingFrom(
  store: Reader,
  orderId: string,
  works: readonly Work[],
  notes: readonly Delivery[],
): Promise<LineStanding[]> {
  const pieces = sawnPieces(works, orderId);
  const gone = notes.flatMap(({ lines }) =>
    lines.flatMap(({ productId, id, sources }) => sources.map((one) => ({ ...one, key: lineKey(productId, id) }))),
  );
  const lots = await lotsAround(
    store,
    [...pieces, ...gone].map(({ lotId }) => lotId),
  );
  const [sawnBy, goneBy] = [groupBy(pieces, ({ key }) => key), groupBy(gone, ({ key }) => key)];
  const steel = new Map(
    works.flatMap((work) =>
      work.lines.flatMap((line) => (line.orderId === orderId ? [[line.id, steelOf(work, line)] as const] : [])),
    ),
  );
  return progressOf(works, orderId).map((progress) => {
    const key = lineKey(progress.productId, progress.line.id);
    const delivered = sumBy(goneBy.get(key) ?? [], ({ count }) => count);
    return {
      ...progress,
      delivered,
      ready: Math.max(0, Math.min(progress.sawn, progress.line.quantity) - delivered),
      steel: steel.get(progress.line.id)!,
      heats: heatsOf(lots, sawnBy.get(key) ?? [], goneBy.get(key) ?? []),
    };
  });
}

/** For each line of an order, how many pieces are sawn, planned, ready and delivered. */
export const standingOf = async (store: Reader, orderId: string): Promise<LineStanding[]> =>
  standingFrom(store, orderId, await store.find("worksOfOrder", orderId), await notesOf(store, orderId));

export type Tally = Record<"pieces" | "sawn" | "ready" | "delivered", number>;

/** A piece that was sawn or delivered beyond its line's quantity does not count. */
export function tallyOf(lines: readonly LineProgress[], notes: readonly Delivery[]): Tally {
  const gone = groupBy(
    notes.flatMap((note) => (note.voided ? [] : note.lines)),
    ({ productId, id }) => lineKey(productId, id),
  );
  const tally = { pieces: 0, sawn: 0, ready: 0, delivered: 0 };
  for (const { productId, line, sawn } of lines) {
    const delivered = sumBy(gone.get(lineKey(productId, line.id)) ?? [], ({ quantity }) => quantity);
    tally.pieces += line.quantity;
    tally.sawn += Math.min(sawn, line.quantity);
    tally.ready += Math.max(0, Math.min(sawn, line.quantity) - delivered);
    tally.delivered += Math.min(delivered, line.quantity);
  }
  return tally;
}
