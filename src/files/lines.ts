import type { Angles } from "../model/job";

/** An ordered length. Lengths are millimetres, and `product` names profile and grade, or is "". */
export interface CutLine {
  product: string;
  length: number;
  quantity: number;
  tight: boolean;
  mark: string;
  note: string;
  /** Of a mitred piece, whose length is then overall. */
  angles?: Angles;
  /** The mitres lie across the flanges; if absent, across the web. */
  plane?: "flange";
  /** Mitred in two planes: planned square at its overall length, with its angles in the note. */
  compound?: true;
}

/** A length that was ordered before the books began. */
export interface PastLine extends Pick<CutLine, "product" | "length" | "quantity" | "tight"> {
  /** YYYY-MM-DD. */
  date: string;
}

export interface StockLine {
  product: string;
  length: number;
  /** Null is unlimited. */
  quantity: number | null;
  offcut: boolean;
  location: string;
  heat: string;
  /** An offcut's, as on its label. */
  number?: string;
  /** YYYY-MM-DD, for a delivery to come. */
  date: string | null;
}

export interface PriceLine {
  product: string;
  price: { amount: number; per: "kg" | "m" } | null;
  kgPerMetre: number | null;
  /** A trade length. */
  length: number | null;
}

/** What the list leaves empty is absent. */
export interface CustomerLine {
  name: string;
  account?: string;
  address?: string;
  deliveries: string[];
  contact?: string;
  phone?: string;
  email?: string;
  language?: "en" | "fr" | "de";
  taxNumber?: string;
  taxPercent?: number;
  terms?: string;
  discountPercent?: number;
}

export interface Lines {
  cuts: CutLine;
  stock: StockLine;
  prices: PriceLine;
  past: PastLine;
  customers: CustomerLine;
}

export type ListKind = keyof Lines;
/** The kinds whose rows name a product. */
export type SteelKind = Exclude<ListKind, "customers">;
