// How steel sections and grades are written, so that they can be found among other words and numbers.

/** Sections by the fewest and most dimensions that name them; any further number is a length. */
const FAMILIES: [fewest: number, most: number, names: string][] = [
  [
    1,
    1,
    "ipe ?[ao]?|ipn|inp|he[ -]?(?:aa|[abm])|upn|unp|upe|uap|round(?: bar)?|ronds?(?: de)?|rund(?:stahl)?|rd|rebar|dia|[tu]-stahl|[ø⌀]|u(?= ?\\d{2,3}\\b(?! ?[x×*] ?\\d{1,2}\\b))",
  ],
  [1, 2, "flats?(?: bar)?|(?:fers? )?plats?(?: de)?|flach(?:stahl|eisen)?|fl|chs|pipes?|ro|qro?|square bar|vierkant"],
  [2, 2, "w|hp|mc"],
  [
    1,
    3,
    "(?:cf)?[sr]hs|hss|uk?[bc]|pfc|rsa|rsj|rro?|tubes?(?: carr[eé]s?| ronds?| rect\\w*)?(?: de)?|\\p{L}*rohre?|box|angles?|corni[eè]res?(?: de)?|winkel|channels?|carr[eé]s?(?: de)?",
  ],
  [2, 3, "[lutc]"],
];
const DIMENSION = "\\d{1,3}(?:[.,]\\d{1,2}|/\\d\\d?)?(?![.,]?\\d| ?(?:c?m\\b|['\"]|in\\b(?! [a-z])|ft|pc|st[küc]|off))";
const BY = " ?[x×*] ?";
const NAMED = FAMILIES.map(
  ([fewest, most, names]) => `(?:${names})[ -]?(?:ø ?)?${DIMENSION}(?:${BY}${DIMENSION}){${fewest - 1},${most - 1}}`,
);

/** A square tube with both its sides, QR 40x40x3. In QR 60x4x900 the third number is a length. */
const BOTH_SIDES = `qro?[ -]?\\d{2,3}${BY}\\d{2,3}${BY}(?!\\d{3})${DIMENSION}`;

/** In German use strokes part the sizes: Winkel 50/50/5, L 50/5. */
const STROKES = `(?:qro?|rro?|[sr]hs|\\p{L}*rohre?|winkel|angles?|corni[eè]res?|tubes?|[lut])[ -]?(?:\\d{2,3}/\\d{2,3}|[1-9]\\d|1\\d\\d)/(?!\\d{3})${DIMENSION}`;

/** In British and American use the name follows the size: 203x133x25 UB, 100 x 10 flat. */
const NAMED_AFTER: [dimensions: string, names: string][] = [
  ["2", "u[bc]|[sr]hs|pfc|rs[aj]|box(?: section)?|angles?|channels?|tubes?"],
  ["1", "pfc|chs|flats?(?: bar)?|square bar|box(?: section)?"],
];
const sizeFirst = (by: string): string[] =>
  NAMED_AFTER.map(
    ([more, names]) =>
      `(?<!\\d${by})(?=\\d\\d|\\d[x×*])${DIMENSION}(?:${by}${DIMENSION}){${more}}(?: ?mm)? ?(?:${names})\\b(?! ?\\d{2,3}${BY}\\d{1,3}(?![\\d.,]| ?(?:off|pc|no)))`,
  );

/** Width, height and wall with no name. In "4 x 40x40x3" the spacing says which three belong together. */
const unnamed = (by: string): string =>
  `(?<!\\d${by})(?=\\d\\d)${DIMENSION}${by}${DIMENSION}${by}(?!\\d{3})${DIMENSION}(?!${by}${DIMENSION})`;

/** A section's name and size, or its size alone. */
export const PROFILE = new RegExp(
  `(?<![\\p{L}\\d.,])(?:he ?\\d{3,4} ?(?:aa|[abm])\\b|${[STROKES, BOTH_SIDES, ...NAMED, ...sizeFirst("[x×*]"), ...sizeFirst(" [x×*] ")].join("|")}|${unnamed("[x×*]")}|${unnamed(" [x×*] ")})(?: ?mm\\b)?`,
  "iu",
);
export const GRADE =
  /\b(?:S ?[2-7]\d[05](?: ?(?:J[R02]|K2|[NM]L?)[HW]?)?(?:\+\w+)?|1\.4\d{3}(?! ?m)|A ?(?:36|500|572|992)(?<!a \d+)|(?:304|316)L|V[24]A|C(?:35|45)E?(?= |$)(?<!^C\d\d)|\d\d(?:CrMo|MnCr|SMn(?:Pb)?)\d+|St ?(?:37|52)(?:-\d)?|inox|stainless|edelstahl|galv\w*|verzinkt|alu\w*)\b/i;

const INCH_SIZE =
  /\d ?(?:"|″|in\b)|\d\/(?:2|4|8|16|32)\b.*[x×*]|[x×*] ?(?:\d[ -])?\d\d?\/(?:2|4|8|16|32)\b|[x×*] ?0?\.\d{3}|(?<![\d.,])[1-8](?:\.\d+)? ?[x×*] ?[1-8](?:\.\d+)? ?[x×*] ?0?\.\d|\b(?:(?:W|WT|HP|MC|HSS|TS) ?(?:[1-3]?\d|4[04])(?:\.\d+)?|[CS] ?(?:[3-9]|1[025])|S ?(?:18|2[04])(?= ?[x×*] ?(?:[5-9]\d|1\d\d))) ?[x×*] ?\d|\bsch(?:edule)?\.? ?\d|\d ?ga\b/i;

/** Sizes such as W8X10, L2X2X1/4 and 2 x 2 x .125. */
export const inInches = (product: string): boolean => INCH_SIZE.test(product.slice(0, 200));

/** As detailers name plate: PL10*200, BL 12x300. Flat bar is FL or FB. */
export const PLATE =
  /^(?:(?:B?PLT?|BL|CHPL) ?[\d.]|[-–—]\d+ ?[xх×*]|(?:plate|blech|t[oô]le|sheet(?! ?pil)|лист)(?!\p{L}))/iu;

/** "6 tubes carrés de 40x40x3" orders the product "tube carré 40x40x3". */
export const singular = (section: string): string =>
  section.replace(
    /(?<=tube|carr[eé]|rond|laire|plat|fer|corni[eè]re|flat|angle|channel|pipe)s\b|(?<=rohr)e\b| de\b/gi,
    "",
  );

export function productInTitle(title: string): { product: string; grade: string } | undefined {
  const start = title.slice(0, 200);
  const product = PROFILE.exec(start)?.[0];
  return product ? { product: singular(product), grade: GRADE.exec(start)?.[0] ?? "" } : undefined;
}
