import { measureNamed } from "../../model/length-text";
import { textOf, type Cell } from "../sheet";
import type { Role } from "./reading";
import { folded, looksLikeLength } from "./words";

/** What a heading says. Those that are no role get one from the columns around them. */
export type Meaning = Role | "rawLength" | "barLength" | "description" | "material" | "position" | "figure";

const LENGTH = "(?:lengths?|len|lgth|lng|lg|l|long|longueurs?|la?e?nge|la nge)";
const qualified = (words: string): string => `(?:${words}) ?${LENGTH}|${LENGTH} (?:de |a |of )?(?:${words})`;
const COUNT =
  "(?:qty|qnty|quantity|quantities|quant|qte|qtes|qt|quantites?|count|pcs|pieces|nb|nbre?|nombre|menge|anzahl|anz|stue?ck(?:zahl)?|stc?k|q)";

/** The first match counts. Each is a whole heading, folded, without its unit. */
const HEADINGS: [Meaning, string][] = [
  ["unit", "(?:length |price )?units?|uom|unite|(?:preis|mengen)?einheit|[mp]e|per|par|pro"],
  [
    "quantity",
    `(?:(?:total|order|ordered|required|req|cut|piece|part|stock|bestell|gesamt) ?)?${COUNT}(?: (?:total|totale|gesamt|required|req|reqd|req d|ordered|commandee|pcs|stk|ea|off|of pieces|de pieces|de barres|pieces|on hand|en stock|in stock|available))?|(?:no|nr|number) (?:off|req\\w*|of (?:pieces|parts|bars|cuts|pcs|lengths))|off|sets|assemblies|multiplier|amount|demand|bars|barres|on hand|(?:in |en )?stock|(?:lager)?bestand(?: stc?k| stue?ck)?|(?:assembly|assy) ${COUNT}|${COUNT} (?:per|par|pro|je) .*`,
  ],
  [
    "figure",
    `.*\\b(?:total|totale|tot|sum|summe|ext|extended)\\b.*|gesamt.*|.* (?:gesamt|ges)|${qualified("short|min|courte|kurze?|inside|inner")}|short point|area.*|surface.*|\\w*flache.*`,
  ],
  [
    "rawLength",
    `${qualified("raw|rough|gross|cut|cutting|saw|blank|long|longest|max|overall|outside|brute?|debit|coupe|couper|roh|sage|saege|zuschnitts?|schnitt|brutto")}|long point|rohmass|zuschnitt`,
  ],
  ["finishedLength", `${qualified("finished|finish|final|net|nette|finie?|fertig|netto")}|fertigmass`],
  ["barLength", qualified("stock|bar|barre|trade|commerciale|lager|stangen|handels|liefer")],
  ["length", `${LENGTH}|${qualified("piece|part|unit|each|unitaire|einzel|stuck|teile?|required")}`],
  [
    "kgPerMetre",
    "kg|lbs?|(?:weight|mass|poids|masse|gewicht) (?:per|par|au|pro|je)(?: kg| lbs?)?|(?:linear|unit) (?:weight|mass)(?: kg| lbs?)?|(?:poids|masse) line\\w+(?: kg)?|metergewicht(?: kg)?",
  ],
  ["figure", "(?:unit |net )?(?:weight|wt|mass|poids|masse|\\w*gewicht)\\b.*"],
  ["price", "(?:\\w+ )?(?:price|prix|\\w*preis|cost|tarif|rate)\\b.*|(?:eur|usd|gbp|chf)\\b.*|pu(?: ht)?"],
  [
    "angle",
    "(?:(?:start|end|left|right|cut) )?(?:angles?|mit(?:re|er)s?|bevel|coupe|onglet|biais|winkel|gehrung\\w*) ?(?:\\d|[ablr]|left|right|start|end|gauche|droite?|links|rechts)?(?: deg\\w*| grad)?",
  ],
  ["tolerance", "tol|toleran[cz]e?(?: class| reduite)?|tight(?: tolerance)?|precision|genauigkeit"],
  [
    "grade",
    "(?:steel |material )?grade|quality|nuance|qualite|(?:stahl|material)? ?gue?te|werkstoff|(?:stahl)?sorte|alloy",
  ],
  [
    "product",
    "(?:products?|produits?|produkt|profile?s?|section|shape|querschnitt|article|artikel)(?: name| type| size)?",
  ],
  [
    "size",
    "size|dimensions?|dim|abmessung(?:en)?|grosse|taille|width|height|thickness|thk|wall|diameter|dia|largeur|hauteur|epaisseur|diametre|breite|hohe|dicke|(?:wand)?starke|durchmesser",
  ],
  ["material", "(?:material|materiau|matiere)(?: name| type)?"],
  [
    "description",
    "description|desc|designation|libelle|(?:artikel)?bezeichnung|benennung|beschreibung|type|typ|reference",
  ],
  [
    "mark",
    "(?:piece |part )?marks?|label|tag|ref|rep|repere|marque|markierung|kennzeich\\w+|(?:part|piece|teil|bauteil)(?: name| no| number| nr| id| pos)?|name|nom",
  ],
  ["position", "pos(?:ition)?(?: nr| no)?|item(?: no| number| #)?|no|nr|n|#|id|line|ligne|lfd nr"],
  [
    "note",
    "notes?|remarks?|comments?|remarques?|commentaires?|observations?|bemerkung(?:en)?|anmerkung(?:en)?|hinweis|kommentar|notiz",
  ],
  ["ignore", "customer|client|kunde|supplier|fournisseur|lieferant|order|project|projet|projekt"],
  ["offcut", "offcuts?|remnant|drop|chute|tombant|rest(?:stue?ck)?|kind"],
  ["location", "location|loc|rack|bin|bay|emplacement|casier|lieu|lager(?:ort|platz)|ort|regal"],
  [
    "heat",
    "(?:heat|cast|batch|lot|charge|schmelze|coulee)(?: no| number| nr)?|(?:n|no|numero) (?:de )?coulee|(?:chargen|schmelzen?)(?:nummer|nr)",
  ],
  [
    "date",
    "date|datum|arrives|arrival(?: date)?|eta|due(?: date)?|expected|delivery(?: date)?|available(?: from| on)?|(?:date (?:de |d )?)?(?:livraison|arrivee)|liefer(?:datum|termin|ung)",
  ],
];
const PATTERNS = HEADINGS.map(([meaning, words]) => [meaning, new RegExp(`^(?:${words})$`)] as const);

const PER_LENGTH = /\b(?:kg|lbs?) ?(?:\/|per|par|pro)? ?(?:m|ml|lfm|ft)\b/i;
const PRICE_SIGN = /[€$£]|\b(?:eur|usd|gbp|chf)\b/i;

export function meaningOf(cell: Cell): Meaning | undefined {
  if (typeof cell !== "string" || cell.length > 60) return undefined;
  if (PRICE_SIGN.test(cell) && !/\d{2,}(?! ?kg)\b/.test(cell) && !/total|gesamt/i.test(cell)) return "price";
  if (PER_LENGTH.test(cell)) return "kgPerMetre";
  const words = folded(cell)
    .split(" ")
    .filter((word) => !measureNamed(word) && word !== "en")
    .join(" ");
  const bare = folded(cell.replace(/[([].*/, ""));
  const find = (text: string): Meaning | undefined => PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];
  if (/^(?:kg|lbs?)$/.test(words)) return "figure";
  return find(words) ?? find(bare) ?? (measureNamed(bare || folded(cell)) ? "length" : undefined);
}

export const knownHeadings = (row: readonly Cell[]): number => row.filter((cell) => meaningOf(cell)).length;

const LENGTHS: (Meaning | undefined)[] = ["length", "rawLength", "finishedLength", "barLength"];

const FIGURES: (Meaning | undefined)[] = ["quantity", "price", "kgPerMetre"];

export function isHeader(row: readonly Cell[]): boolean {
  if (row.some(looksLikeLength)) return false;
  const meanings = row.filter((cell) => textOf(cell) !== "").map(meaningOf);
  if (meanings.length === 1) return LENGTHS.includes(meanings[0]) && !row.some((cell) => measureNamed(textOf(cell)));
  const known = meanings.filter(Boolean).length;
  if (!meanings.some((each) => LENGTHS.includes(each) || FIGURES.includes(each))) return false;
  return known > 1 || (meanings.length === 2 && !row.some((cell) => /\d/.test(textOf(cell))));
}
