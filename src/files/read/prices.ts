import { MM_PER } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { KG_PER_LB, KG_PER_METRE_PER } from "../../model/units";
import { later, said, t } from "../../words/t";
import type { PriceLine } from "../lines";
import { textOf } from "../sheet";
import { readNumber, type Field, type Notation } from "./figures";
import { leaveOut } from "./inquiry";
import { folded } from "./words";

const PRICE_BASES = {
  "100 kg": { label: later("Per 100 kg"), words: /\b100 kg\b/, per: "kg", size: 100 },
  "100 lb": { label: later("Per 100 lb"), words: /\b100 lbs?\b/, per: "kg", size: 100 * KG_PER_LB },
  tonne: { label: later("Per tonne"), words: /\b(?:t|to$|tonnes?|1000 kg)\b/, per: "kg", size: 1000 },
  kg: { label: later("Per kg"), words: /\b(?:kg|kilo\w*)\b/, per: "kg", size: 1 },
  lb: { label: later("Per lb"), words: /\b(?:lbs?|pound)\b/, per: "kg", size: KG_PER_LB },
  metre: { label: later("Per metre"), words: /\b(?:m|ml|lfm|met(?:er|re)\w*)\b/, per: "m", size: 1 },
  foot: { label: later("Per foot"), words: /\b(?:ft|foot)\b/, per: "m", size: MM_PER.ft / MM_PER.m },
} as const;
type Basis = keyof typeof PRICE_BASES;
const BASES = Object.keys(PRICE_BASES) as Basis[];

function amountIn({ cell, place }: Field, what: "price" | "weight", notation: Notation): number {
  const bare =
    typeof cell === "string"
      ? plainSigns(cell).replace(/(?:\/|\bp(?:er|ar|ro)\b).*|[€$£]|eur|usd|gbp|chf|kg|lbs?|[.,]-/gi, "")
      : cell;
  const amount = readNumber(bare, what, place, notation);
  if (amount >= 0) return amount;
  const text = excerpt(textOf(cell));
  return leaveOut(
    what === "price" ? t("The price {text} is negative", { text }) : t("The weight {text} is negative", { text }),
  );
}

const BY_THE_PIECE = /\b(?:each|ea|piece|pcs?|bars?|barres?|lengths?|stue?ck|stk|stange)\b/;

/** In "per 6 m bar" or "€/100 m", the unit is not what the price is for. */
function basisIn(text: string): Basis | "other" | undefined {
  const words = folded(text).replace(/(?<=\d)(?=\p{L})/gu, " ");
  const basis = BASES.find((each) => PRICE_BASES[each].words.test(words));
  const before = basis ? words.slice(0, words.search(PRICE_BASES[basis].words)) : "";
  return BY_THE_PIECE.test(basis ? before : words) || /\b(?!1 |20\d\d )\d+ $/.test(before) ? "other" : basis;
}

export function priceIn(field: Field, unit: string, notation: Notation): PriceLine["price"] {
  const amount = amountIn(field, "price", notation);
  const texts = [textOf(field.cell).replace(/\d[\d.,\s']*/, ""), unit, field.heading];
  const named = texts.map(basisIn);
  if (unit && !named[0] && !named[1])
    leaveOut(t("The price is per {unit}, not by weight or length", { unit: excerpt(unit) }));
  const found = named.find(Boolean);
  if (found === "other")
    leaveOut(
      t("{text} is no price per kg, 100 kg, tonne, lb, 100 lb, metre or foot", {
        text: excerpt(texts[named.indexOf(found)]!),
      }),
    );
  const labels = Object.fromEntries(BASES.map((basis) => [basis, said(PRICE_BASES[basis].label)])) as Record<
    Basis,
    string
  >;
  const basis =
    found ??
    notation.inquiry.ask(
      "price-basis",
      field.place,
      t("what is the price {text} for?", { text: excerpt(textOf(field.cell)) }),
      labels,
    );
  const { per, size } = PRICE_BASES[basis];
  return { amount: Number((amount / size).toPrecision(12)), per };
}

export function weightIn(field: Field, notation: Notation): number {
  const amount = amountIn(field, "weight", notation);
  const words = `${field.heading} ${textOf(field.cell)}`;
  const labels = { "kg/m": "kg/m", "lb/ft": "lb/ft" };
  const named = /lb|\bft|foot/i.test(words) ? "lb/ft" : /kg|\bml?\b|met[er]|mètre/i.test(words) ? "kg/m" : undefined;
  const text = t("what unit is the weight {text} in?", { text: excerpt(textOf(field.cell)) });
  return amount * KG_PER_METRE_PER[named ?? notation.inquiry.ask("weight-unit", field.place, text, labels)];
}
