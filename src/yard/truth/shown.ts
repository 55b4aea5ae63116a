// What people read off a device. The books' records have these keys, and the yard knows no others.

export interface Saw {
  kerf: number;
  trim: number;
  grip?: number;
}

export interface Piece {
  mark: string;
  length: number;
  quantity: number;
  tight: boolean;
  angles?: [number, number];
  plane?: "flange";
  compound?: true;
}

export interface ShownLot {
  id: string;
  productId: string;
  length: number;
  count: number;
  offcut: boolean;
  number: string;
  heat: string;
  location: string;
  arrives: string | null;
  toBuy: boolean;
  from?: string[];
}

export interface ShownBar {
  lotId: string;
  pieces: (Piece & { orderId: string })[];
  spoiled: number[];
  keep: number;
  number: string;
}

export interface ShownBundle {
  workId: string;
  bundleId: string;
  productId: string;
  released: boolean;
  sawn: boolean;
  /** Some of its pieces are known to be cut. */
  begun: boolean;
  /** So many places of each bar are known to be cut. */
  cut?: number;
  saw: Saw;
  length: number;
  offcut: boolean;
  angles?: [number, number][];
  bars: ShownBar[];
}

export interface Shown {
  products: { id: string; name: string; archived: boolean }[];
  /** Empty ones too. */
  lots: ShownLot[];
  bundles: ShownBundle[];
  quotes: { id: string; number: string; status: string }[];
}

/** A conflict, as the office is asked it. */
export interface Question {
  id: string;
  reason: string;
  stepId: string;
  kind: string;
  /** The lot whose count it asks about. */
  lotId?: string;
}
