// The headings of customer lists, as accounts programs and people write them in English, French and German.
import { folded } from "../read/words";
import { textOf, type Cell } from "../sheet";

const TAX = "(?:vat|tax|tva|ust|mwst|uid|btw|steuer|umsatzsteuer)";
const NUMBER = "(?:no|nr|n|num|number|numero|nummer|id|code|ref|#)";
const FIRM = "(?:customer|client|company|account|debtor|kunden?|debitor(?:en)?|firmen|compte)";
const SITE = /deliver|\bship|liefer|livraison|\bsite\b|chantier|baustelle/;

/** The first that fits a heading is its role. */
const HEADINGS = [
  [
    "taxNumber",
    new RegExp(`^(?:${TAX} ?(?:reg\\w* ?)?(?:${NUMBER}|idnr|id nr|intra\\w*)|${NUMBER} (?:de )?${TAX}.*|uid)$`),
  ],
  ["taxRate", new RegExp(`^(?:${TAX} ?(?:rate|satz|percent)?|taux (?:de )?tva)$`)],
  ["discount", /^(?:usual |standard )?(?:discount|rabatt|remise)\b/],
  ["email", /\b(?:e ?mail|mail|courriel)/],
  ["phone", /^(?:(?:contact |main |work )?(?:tel|telephone|telefon|phone|mobile?|portable))(?: ?\w+)?$/],
  ["contact", /^(?:contact|kontakt|ansprechpartner|interlocuteur|attention|nom du contact)(?: ?name| ?person|in)?$/],
  ["terms", /\bterms\b|^conditions|bedingung|^zahlungsziel|^reglement$/],
  ["language", /^(?:language|lang|langue|sprache)$/],
  ["account", new RegExp(`^(?:(?:${FIRM} ?)?${NUMBER}|${NUMBER} (?:de )?${FIRM}|account|compte|konto|debitor)$`)],
  [
    "name",
    new RegExp(
      `^(?:(?:${FIRM} ?)?name(?: ?\\d)?|${FIRM}|firma?|nom(?: du client)?|raison sociale|societe|entreprise)$`,
    ),
  ],
  ["postcode", /\b(?:post ?code|postal code|zip|plz|postleitzahl|code postal|cp)\b/],
  ["town", /\b(?:town|city|ort|stadt|ville)\b/],
  ["address", /address|adresse|anschrift|\b(?:street|strasse|rue|county|state|region|country|land|pays)\b/],
] as const;

export const CUSTOMER_ROLES = ["ignore", ...HEADINGS.map(([role]) => role), "delivery", "deliveryLine"] as const;
export type CustomerRole = (typeof CUSTOMER_ROLES)[number];

export function customerRoleOf(heading: Cell): CustomerRole {
  const words = folded(
    textOf(heading)
      .slice(0, 80)
      .replace(/\(.*\)/, ""),
  );
  const role = HEADINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? "ignore";
  if (!SITE.test(words) || role === "terms") return role;
  if (role === "postcode" || role === "town" || /\b(?:line|county|state|country|land|pays)\b/.test(words)) {
    return words.endsWith("line 1") ? "delivery" : "deliveryLine";
  }
  return role === "address" || /^(?:deliver\w*|ship)(?: to)?$/.test(words) ? "delivery" : "ignore";
}

/** How many different things a row would name as a header. */
export const customerHeadings = (row: readonly Cell[]): number =>
  new Set(row.map(customerRoleOf).filter((role) => role !== "ignore")).size;

export const isCustomerHeader = (row: readonly Cell[]): boolean =>
  customerHeadings(row) >= 2 && row.some((cell) => customerRoleOf(cell) === "name");
