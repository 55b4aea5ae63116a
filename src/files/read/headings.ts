import { measureNamed } from "../../model/length-text";
import { plainSigns } from "../../model/numbers";
import { textOf, type Cell } from "../sheet";
import type { Role } from "./reading";
import { HEADINGS_ABROAD, latinUnits, SUMMED_ABROAD, WEIGHT_ABROAD } from "./languages";
import { GRADE, PROFILE } from "./sections";
import { folded, looksLikeLength } from "./words";

/** What a heading says. Those that are no role get one from the columns around them. */
export type Meaning = Role | "rawLength" | "barLength" | "description" | "material" | "position" | "figure";

const LENGTH = "(?:lengths?|len|lgth|lng|lg|l|long|longueurs?|la?e?nge|la nge)";
const qualified = (words: string): string => `(?:${words}) ?${LENGTH}|${LENGTH} (?:de |a |of )?(?:${words})`;
const COUNT =
  "(?:qty|qnty|quantity|quantities|quant|qte|qtes|qt|quantites?|count|pcs|pieces|nb|nbre?|nombre|menge|anzahl|anz|stue?ck(?:zahl)?|stc?k|q)";

const END = "left|right|start|end|head|tail|front|back|near|far|gauche|droite?|links|rechts|anfang|ende|vorne|hinten";

/** The first match counts. Each is a whole heading, folded, without its unit. */
const HEADINGS: [Meaning, string][] = [
  [
    "direction",
    "(?:angle|cut|mit(?:re|er)) (?:direction|plane|rotation)|winkelrichtung|gehrungsebene|direction de l angle|plan du biais|angle twist",
  ],
  ["ignore", "phase|sequence|seq|shape code|bom structure|(?:assembly|assy)(?: ?pos| mark)?"],
  ["number", "(?:offcut|remnant) (?:number|no|id)|(?:n|no|numero) (?:de |du )?tombant|reststue?ck ?(?:nummer|nr)"],
  ["length", "length of each bar|(?:unit|base) qty|einheitenmenge"],
  ["figure", "(?:no|number) (?:of )?(?:mbrs|members|(?:bars )?in each)"],
  ["unit", "(?:length |price )?units?|uom|unite|(?:preis|mengen)?einheit|[mp]e|per|par|pro"],
  [
    "quantity",
    `(?:(?:total|order|ordered|required|req|cut|piece|part|stock|bestell|gesamt) ?)?${COUNT}(?: (?:total|totale|gesamt|required|req|reqd|req d|ordered|commandee|pcs|stk|ea|off|of pieces|de pieces|de barres|pieces|on hand|en stock|in stock|available))?|(?:no|nr|number) (?:off|req\\w*|of (?:pieces|parts|bars|cuts|pcs|lengths))|total (?:no|number)(?: of bars)?|item qty|off|sets|assemblies|multiplier|amount|demand|bars|barres|stangen|on hand|(?:in |en )?stock|(?:lager)?bestand(?: stc?k| stue?ck)?|(?:assembly|assy) ${COUNT}|${COUNT} (?:per|par|pro|je) .*`,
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
    `(?:(?:${END}|cut|saw|web|flange|mit(?:re|er)) ?){0,3}(?:angles?(?: de coupe)?|mit(?:re|er)s?|bevel|coupe|onglet|biais|(?:schnitt|sage|steg|flansch)?winkel|gehrung\\w*|cutdetail)(?: ?(?:\\d|[ablr]|${END}|web|flange|steg|flansch)){0,2}(?: deg\\w*| grad)?`,
  ],
  ["tolerance", "tol|toleran[cz]e?(?: class| reduite)?|tight(?: tolerance)?|precision|genauigkeit"],
  [
    "grade",
    "(?:steel |material )?grade|quality|nuance|qualite|(?:stahl|material)? ?gue?te|werkstoff|(?:stahl)?sorte|alloy",
  ],
  [
    "product",
    "(?:products?|produits?|produkt|profile?s?|section|shape|querschnitt|article|artikel)(?: name| type| size)?|type (?:and )?size|family and type",
  ],
  [
    "size",
    "size|bar (?:size|diameter|dia)|dimensions?|dim|abmessung(?:en)?|grosse|taille|width|height|thickness|thk|wall|diameter|dia|largeur|hauteur|epaisseur|diametre|breite|hohe|dicke|(?:wand)?starke|durchmesser",
  ],
  ["material", "(?:structural )?(?:material|materiau|matiere|mat ?l)(?: name| type)?|materialname|nom de la matiere"],
  [
    "description",
    "description|desc|designation|libelle|(?:artikel)?bezeichnung|benennung|beschreibung|type|typ|reference",
  ],
  [
    "mark",
    "(?:piece |part |bar )?marks?|partpos|label|tag|ref|rep|repere|marque|markierung|kennzeich\\w+|(?:part|piece|teil|bauteil)(?: name| no| number| nr| id| pos)?|name|nom",
  ],
  ["position", "pos(?:ition)?(?: nr| no)?|item(?: no| number| #)?|no|nr|n|#|id|line|ligne|lfd nr"],
  [
    "note",
    "notes?|remarks?|comments?|remarques?|commentaires?|observations?|bemerkung(?:en)?|anmerkung(?:en)?|hinweis|kommentar|notiz",
  ],
  ["ignore", "customer|client|kunde|supplier|fournisseur|lieferant|order|commande|auftrag|project|projet|projekt"],
  ["offcut", "offcuts?|remnant|drop|chute|tombant|rest(?:stue?ck)?|kind"],
  ["location", "location|loc|rack|bin|bay|emplacement|casier|lieu|lager(?:ort|platz)|ort|regal"],
  [
    "heat",
    "(?:heat|cast|batch|lot|charge|schmelze|coulee)(?: no| number| nr)?|(?:n|no|numero) (?:de )?coulee|(?:chargen|schmelzen?)(?:nummer|nr)",
  ],
  [
    "date",
    "date|datum|arrives|arrival(?: date)?|eta|due(?: date)?|expected|delivery(?: date)?|available(?: from| on)?|(?:date (?:de |d )?)?(?:livraison|arrivee)(?: prevue)?|erwartet(?: am)?|liefer(?:datum|termin|ung)",
  ],
];
const PATTERNS = HEADINGS.map(([meaning, words]) => [meaning, new RegExp(`^(?:${words})$`)] as const);

const SIDE_IN_DEGREES = new RegExp(`^(?:${END})(?: end| cut)? ?[([]?(?:°|deg\\w*)[)\\]]?$`, "i");
const PER_LENGTH = /\b(?:kg|lbs?) ?(?:\/|per|par|pro)? ?(?:m|ml|lfm|ft)\b/i;
const PRICE_SIGN = /[€$£]|\b(?:eur|usd|gbp|chf)\b/i;

const ABROAD = new Map(
  Object.entries(HEADINGS_ABROAD).flatMap(([meaning, lists]) =>
    lists.flatMap((list) => list.split("|").map((word) => [folded(word), meaning as Meaning] as const)),
  ),
);
const [WEIGHT, SUMMED] = [
  `weight|\\bwt\\b|\\bmasse?\\b|poids|gewicht|${WEIGHT_ABROAD.source}`,
  `\\b(?:total|totale|tot|sum|summe|ext|extended|ges)\\b|gesamt|${SUMMED_ABROAD.source}`,
].map((words) => new RegExp(words.normalize("NFKD"))) as [RegExp, RegExp];

/** Whether we know the heading only as a word of the languages in which we know few. */
export const isAbroad = (heading: string): boolean => ABROAD.has(folded(heading.replace(/[([（].*/, "")));

function meaningAbroad(words: string): Meaning | undefined {
  const side = words.replace(/ ?\d$| (?:[ab]|izq\w*|der\w*|sx|dx|links|rechts|lewy|prawy|слева|справа)$|^[左右]/, "");
  const counted = words.replace(/ pcs$/, "");
  if (ABROAD.get(side) === "angle") return "angle";
  return ABROAD.get(words) ?? ABROAD.get(counted) ?? (WEIGHT.test(words) || SUMMED.test(words) ? "figure" : undefined);
}

/** In a price list a unit weight is per metre, but in a cut list more often per piece. */
export const isPerLength = (heading: string): boolean =>
  meaningOf(heading) === "kgPerMetre" && (PER_LENGTH.test(heading) || !/unit/i.test(heading));

/** The figures that a reading can be checked against. */
export function figureNamed(heading: string): "totalLength" | "weight" | undefined {
  const words = folded(heading);
  if (isPerLength(heading)) return undefined;
  if (WEIGHT.test(words)) return "weight";
  const length = /\b(?:len|lg|l)\b|length|long|lae?nge|lungh|lengte|ługo|длин|[长長]/.test(words);
  return length && SUMMED.test(words) && !/stock|bar|kerf|waste/.test(words) ? "totalLength" : undefined;
}

const WHOLE_PROFILE = new RegExp(`^(?:${PROFILE.source})(?: ${GRADE.source})?$`, "iu");

/** D10, Ø12, #4 or IPE 200, over a column of counts. */
export const isSizeHeading = (cell: Cell): boolean =>
  typeof cell === "string" &&
  cell.length < 40 &&
  !meaningOf(cell) &&
  (/^(?:(?:[DHTRYNØΦФ⌀]|HD|dia\.?) ?(?:[68]|[1-5]\d)(?: ?mm)?|#\d\d?)$/i.test(plainSigns(cell)) ||
    WHOLE_PROFILE.test(cell.trim()));

const seen = new Map<string, Meaning | undefined>();

export function meaningOf(cell: Cell): Meaning | undefined {
  if (typeof cell !== "string" || cell.length > 60) return undefined;
  if (seen.size > 10_000) seen.clear();
  if (!seen.has(cell)) seen.set(cell, lookUp(cell) ?? lookUp(latinUnits(cell)));
  return seen.get(cell);
}

function lookUp(cell: string): Meaning | undefined {
  if (PRICE_SIGN.test(cell) && !/\d{2,}(?! ?kg)\b/.test(cell) && !/total|gesamt/i.test(cell)) return "price";
  if (PER_LENGTH.test(latinUnits(cell))) return "kgPerMetre";
  if (SIDE_IN_DEGREES.test(cell)) return "angle";
  const words = folded(cell)
    .split(" ")
    .filter((word) => !measureNamed(word) && word !== "en")
    .join(" ");
  const bare = folded(cell.replace(/[([（].*/, ""));
  const find = (text: string): Meaning | undefined => PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];
  if (/^(?:kg|lbs?)$/.test(words)) return "figure";
  return (
    find(words) ??
    find(bare) ??
    meaningAbroad(words) ??
    meaningAbroad(bare) ??
    (measureNamed(bare || folded(cell)) ? "length" : undefined)
  );
}

export const knownHeadings = (row: readonly Cell[]): number =>
  row.filter((cell) => meaningOf(cell)).length + (isMatrix(row) ? row.filter(isSizeHeading).length : 0);

const isMatrix = (row: readonly Cell[]): boolean =>
  row.some((cell) => LENGTHS.includes(meaningOf(cell))) && row.filter(isSizeHeading).length > 1;

const LENGTHS: (Meaning | undefined)[] = ["length", "rawLength", "finishedLength", "barLength"];

const FIGURES: (Meaning | undefined)[] = ["quantity", "price", "kgPerMetre"];

const DIAMETER = /^(?:6|8|10|12|14|16|20|25|28|32|40)$/;

/** A length's heading, then bare diameters in rising order. */
export function headsDiameters(row: readonly Cell[]): boolean {
  const at = row.findIndex((cell) => typeof cell === "string" && !/\d/.test(cell) && LENGTHS.includes(meaningOf(cell)));
  const sizes = at < 0 ? [] : row.filter(looksLikeLength).map((cell) => textOf(cell));
  return (
    sizes.length > 2 &&
    textOf(row[at]).length > 2 &&
    sizes.every((size, place) => DIAMETER.test(size) && (place === 0 || Number(size) > Number(sizes[place - 1])))
  );
}

export function isHeader(row: readonly Cell[]): boolean {
  if (row.some(looksLikeLength)) return headsDiameters(row);
  if (isMatrix(row)) return true;
  const meanings = row.filter((cell) => textOf(cell) !== "").map(meaningOf);
  if (meanings.length === 1) return LENGTHS.includes(meanings[0]) && !row.some((cell) => measureNamed(textOf(cell)));
  const known = meanings.filter(Boolean).length;
  if (!meanings.some((each) => LENGTHS.includes(each) || FIGURES.includes(each))) return false;
  return known > 1 || (meanings.length === 2 && !row.some((cell) => /\d/.test(textOf(cell))));
}
