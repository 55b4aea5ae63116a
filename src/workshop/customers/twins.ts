// Customers who may be one. Each gets a few keys that twins are likely to share, so no two are compared without cause.
import { speltOut } from "./names";
import type { Customer } from "./records";

const LEGAL_FORMS = new Set(
  "the and und et co cie ltd limited plc llp llc inc corp company gmbh mbh ag kg ohg ug ek sa sas sarl eurl ets bv nv".split(
    " ",
  ),
);
/** Shorter names that are a letter apart are mostly different firms. */
const LONG_ENOUGH = 8;
/** More customers than this with one address or number are a trading estate, or a placeholder. */
const MOST_ALIKE = 5;

export interface Twins {
  a: Customer;
  b: Customer;
  reason: "name" | "taxNumber" | "account" | "email" | "address";
}

const wordsIn = (text: string): string[] =>
  speltOut(text.normalize("NFKD"))
    .replace(/\p{M}|[.'’]/gu, "")
    .replace(/([aou])e/g, "$1")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Its words in any order without the legal form, and its letters with any one left out. Digits must agree. */
function nameKeys(name: string): string[] {
  const words = wordsIn(name).filter((word) => !LEGAL_FORMS.has(word));
  const joined = words.join("").slice(0, 80);
  const slips = joined.length < LONG_ENOUGH ? [] : [...joined.matchAll(/\D/g)];
  return [
    joined,
    words.toSorted().join(""),
    ...slips.map(({ index }) => joined.slice(0, index) + joined.slice(index + 1)),
  ];
}

const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}@]/gu, "");

const KEYS: Record<Twins["reason"], (customer: Customer) => string[]> = {
  taxNumber: ({ taxNumber }) => (/\d{4}/.test(plain(taxNumber)) ? [plain(taxNumber)] : []),
  account: ({ account }) => [plain(account)],
  name: ({ name }) => nameKeys(name),
  email: ({ email }) => (email.includes("@") ? [email.toLowerCase()] : []),
  address: ({ address }) => (/\d/.test(address) ? [plain(address)] : []),
};

function areApart(a: Customer, b: Customer): boolean {
  const [taxA, taxB] = [plain(a.taxNumber), plain(b.taxNumber)];
  return Boolean(a.unlike?.includes(b.id) || b.unlike?.includes(a.id) || (taxA && taxB && taxA !== taxB));
}

/** The surest first. In a pair, `a` comes first in `customers`. */
export function twinsAmong(customers: readonly Customer[]): Twins[] {
  const pairs = new Map<string, Twins>();
  for (const reason of Object.keys(KEYS) as Twins["reason"][]) {
    const groups = new Map<string, Customer[]>();
    for (const customer of customers) {
      for (const key of new Set(customer.mergedInto ? [] : KEYS[reason](customer))) {
        if (key !== "" && !groups.get(key)?.push(customer)) groups.set(key, [customer]);
      }
    }
    for (const group of groups.values()) {
      if (group.length > MOST_ALIKE && reason !== "name") continue;
      for (const [at, a] of group.entries()) {
        for (const b of group.slice(at + 1, at + MOST_ALIKE)) {
          if (!pairs.has(`${a.id} ${b.id}`) && !areApart(a, b)) pairs.set(`${a.id} ${b.id}`, { a, b, reason });
        }
      }
    }
  }
  return [...pairs.values()];
}
