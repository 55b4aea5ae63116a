// The physical truth: steel on racks and lorries, bars on the saws, and pieces in bins.
import { fits, PLAY, restAfter, type Laid } from "./bar";
import type { Piece, Saw, ShownBundle, ShownLot } from "./shown";

/** The books and the yard disagree. Shrinking keeps to faults of one kind. */
export class Fault extends Error {
  constructor(
    readonly kind: string,
    detail: string,
  ) {
    super(`${kind}: ${detail}`);
  }
}

/** One delivery, known by the heat stamped on it, or one offcut, known by its label. */
export interface Pile {
  productId: string;
  heat: string;
  label: string;
  offcut: boolean;
  length: number;
  /** How much longer it is than anyone has been told. */
  unnoticed: number;
  /** Here or on a lorry. */
  bars: number;
  onLorry: number;
  /** Everyone who measures it from now on finds the same. */
  measured: boolean;
  /** It has no label of its own yet, and takes the one that the books give it. */
  loose: boolean;
  countedAt: number;
  /** Where an operator has said that it lies. */
  rack?: string;
  /** Another offcut was given its label too, so the books may mean either. */
  twin?: boolean;
  parent?: Pile;
}

export interface Order {
  /** After an amendment, `surplus` of a line's pieces were sawn and are not wanted, and `most` were ever on order. */
  lines: (Piece & { productId: string; surplus?: number; most?: number })[];
  barred: Pile[];
  cancelled: boolean;
}

/** One time that a bundle went on a saw. */
export interface Sawing {
  bundle: ShownBundle;
  at: number;
  /** The device at that saw, and every device that has been told of this sawing by hand. */
  by: string;
  knownTo: Set<string>;
  from: Pile[];
  laid: Laid[];
  /** How many pieces are off each bar. */
  cut: number;
  onSaw: boolean;
  /** As "bar.place". */
  spoiled: Set<string>;
  /** Who has passed a verdict on each of those. */
  judges: Map<string, string>;
  rests: (Pile | undefined)[];
}

export const binOf = (orderId: string, mark: string): string => `${orderId} ${mark}`;

export const laidOn = (length: number, { offcut, angles, bars }: ShownBundle, bar: number): Laid => ({
  length,
  offcut,
  angles,
  pieces: bars[bar]!.pieces,
});

export const comesFrom = (pile: Pile | undefined, source: Pile): boolean =>
  pile !== undefined && (pile === source || comesFrom(pile.parent, source));

export class Yard {
  /** Counts events, so that their true order is known whatever the clocks say. */
  time = 0;
  saw: Saw = { kerf: 3, trim: 20, grip: 0 };
  readonly piles: Pile[] = [];
  readonly orders = new Map<string, Order>();
  readonly sawings: Sawing[] = [];
  /** Bars that were bought for a line of the buying list, which had no heat then. */
  readonly boughtFor = new Map<string, Pile>();
  /** Labels of offcuts that were booked by a slip, and never made. */
  readonly unmade = new Set<string>();

  newHeat(): string {
    return `H${++this.time}`;
  }

  add(fields: Pick<Pile, "productId" | "length" | "bars"> & Partial<Pile>): Pile {
    const blank = { heat: "", label: "", offcut: false, unnoticed: 0, onLorry: 0, countedAt: 0 };
    const pile = { ...blank, measured: false, loose: false, ...fields };
    this.piles.push(pile);
    return pile;
  }

  /** The steel that someone finds who goes looking for a lot. */
  find(lot: ShownLot): Pile | undefined {
    if (!lot.offcut) {
      const bought = [...(lot.from ?? []), lot.id].map((id) => this.boughtFor.get(id)).findLast(Boolean);
      return bought ?? this.piles.find(({ heat, offcut }) => !offcut && heat !== "" && heat === lot.heat);
    }
    const labelled = this.piles.find(({ label, loose }) => !loose && label === lot.number);
    if (labelled || this.unmade.has(lot.number)) return labelled;
    const loose = this.piles.filter((pile) => pile.loose && pile.productId === lot.productId);
    const like = loose.find((pile) => isAsLong(pile, lot));
    if (like) return Object.assign(like, { label: lot.number, loose: false });
    // Of two offcuts with one label, either may be the one that gets a new one.
    for (const twin of loose) {
      const first = this.piles.find((pile) => !pile.loose && pile.label === twin.label && isAsLong(pile, lot));
      if (!first) continue;
      twin.loose = false;
      return Object.assign(first, { label: lot.number });
    }
    return undefined;
  }

  /** The first to measure a pile finds it this much longer than thought, and the others agree. */
  measure(pile: Pile, more: number): number {
    if (!pile.measured) {
      // A saw would have noticed bars that are too short.
      const isInUse = this.sawings.some(({ from }) => from.includes(pile));
      this.lengthen(pile, Math.floor(pile.length + (isInUse ? Math.abs(more) : more)) - pile.length);
    }
    Object.assign(pile, { measured: true, unnoticed: 0 });
    return pile.length;
  }

  /** The bars were always that long, and so what is left of those that were sawn is longer too. */
  private lengthen(pile: Pile, more: number): void {
    pile.length += more;
    pile.unnoticed += more;
    for (const { from, laid, rests } of this.sawings) {
      for (const at of [...from.keys()].filter((bar) => from[bar] === pile)) {
        laid[at]!.length += more;
        if (rests[at]?.measured === false) this.lengthen(rests[at], more);
      }
    }
  }

  /** A bundle's bars, if they are all to be had and hold their pieces. */
  fetch(bundle: ShownBundle, lots: readonly ShownLot[]): Pile[] | null {
    const piles: Pile[] = [];
    for (const [at, { lotId }] of bundle.bars.entries()) {
      const lot = lots.find(({ id }) => id === lotId);
      const pile = lot && this.find(lot);
      if (!pile) return null;
      piles.push(pile);
      const toBeHad = lot.arrives === null ? pile.bars - pile.onLorry : pile.bars;
      if (piles.filter((other) => other === pile).length > toBeHad) return null;
      if (fits(bundle.saw, laidOn(pile.length, bundle, at))) continue;
      if (pile.length < bundle.length) return null;
      throw new Fault("unsawable", `a bar of ${pile.length} does not hold the pieces shown on it`);
    }
    return piles;
  }

  /** Puts fetched bars on a saw. A bar that was still to come has come, with the rest of its lorry. */
  load(by: string, bundle: ShownBundle, lots: readonly ShownLot[], from: Pile[]): Sawing {
    for (const [at, pile] of from.entries()) {
      const { lotId, pieces } = bundle.bars[at]!;
      if (lots.find(({ id }) => id === lotId)!.arrives !== null) pile.onLorry = 0;
      pile.bars--;
      this.refuseBarred(pile, pieces);
    }
    const laid = from.map((pile, at) => laidOn(pile.length, bundle, at));
    const blank = {
      knownTo: new Set([by]),
      cut: 0,
      onSaw: true,
      spoiled: new Set<string>(),
      judges: new Map(),
      rests: [],
    };
    const sawing = { ...blank, bundle, at: ++this.time, by, from, laid };
    this.sawings.push(sawing);
    return sawing;
  }

  refuseBarred(pile: Pile | undefined, pieces: readonly { orderId: string }[]): void {
    const barred = pieces.flatMap(({ orderId }) => this.orders.get(orderId)?.barred ?? []);
    if (barred.some((source) => comesFrom(pile, source))) {
      throw new Fault("barred", "a piece lies on steel that its customer refuses");
    }
  }

  /** Takes the rests off the saw, and racks those that `shown` keeps. Without it, whatever is worth keeping. */
  unload(sawing: Sawing, shown: ShownBundle | undefined): void {
    sawing.onSaw = false;
    sawing.rests = sawing.from.map((parent, at) => {
      const rest = restAfter(sawing.bundle.saw, sawing.laid[at]!, sawing.cut);
      const { keep, number: label } = shown?.bars[at] ?? { keep: rest >= 1000 ? rest - 2 * PLAY : 0, number: "" };
      if (keep === 0) return undefined;
      if (keep > rest + PLAY && sawing.laid[at]!.length >= sawing.bundle.length) {
        throw new Fault("too much steel", `an offcut of ${keep} is booked where ${rest} is left`);
      }
      const length = Math.abs(rest - keep) <= PLAY ? keep : rest;
      const loose = label === "" || this.piles.some((pile) => pile.label === label);
      const first = this.sawings.find(({ rests }) => rests.some((pile) => pile?.label === label));
      if (loose && label !== "" && first?.bundle.bundleId !== sawing.bundle.bundleId && !first?.from.includes(parent)) {
        throw new Fault("number twice", `${label} is to be written on a second offcut`);
      }
      for (const pile of this.piles) pile.twin ||= label !== "" && pile.label === label;
      const { productId, heat } = parent;
      const unnoticed = length < keep ? length - keep : Math.max(length - keep, parent.unnoticed);
      return this.add({ productId, heat, label, loose, twin: loose, offcut: true, length, unnoticed, bars: 1, parent });
    });
    this.allowForSaw(sawing);
  }

  setSaw(change: Partial<Saw>): void {
    this.saw = { ...this.saw, ...change };
    for (const sawing of this.sawings) this.allowForSaw(sawing);
  }

  /** The books cannot tell whether the saw was set before a step or after it, and may take the shorter rest. */
  private allowForSaw({ rests, laid, cut, bundle }: Sawing): void {
    for (const [at, rest] of rests.entries()) {
      const less = restAfter(bundle.saw, laid[at]!, cut) - restAfter(this.saw, laid[at]!, cut);
      if (rest && less > 0) this.allowShorter(rest, less);
    }
  }

  /** So may be what has been left of it since. */
  private allowShorter(rest: Pile, less: number): void {
    if (rest.measured || rest.unnoticed < 0) return;
    rest.unnoticed += less;
    for (const pile of this.piles) if (pile.parent === rest) this.allowShorter(pile, less);
  }

  /** The good pieces that have been cut, by order and mark. */
  bins(): Map<string, number> {
    const bins = new Map<string, number>();
    for (const { bundle, cut, spoiled } of this.sawings) {
      for (const [bar, { pieces }] of bundle.bars.entries()) {
        for (const [place, { orderId, mark }] of pieces.slice(0, cut).entries()) {
          const bin = binOf(orderId, mark);
          if (!spoiled.has(`${bar}.${place}`)) bins.set(bin, (bins.get(bin) ?? 0) + 1);
        }
      }
    }
    return bins;
  }
}

export const isAsLong = (pile: Pile, { length }: Pick<ShownLot, "length">): boolean =>
  length <= pile.length + PLAY && length >= pile.length - pile.unnoticed - PLAY;
