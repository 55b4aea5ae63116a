// What a product's name says of its cross-section. A depth that is too large makes a plan that does not fit, so
// whatever is in doubt is left unknown.
import { later, said, t } from "../../words/t";
import { roundMm } from "../length";
import { STEEL, type Figure } from "./figure";
import { measuredFigure, type Make } from "./geometry";
import { turnsFor, type Profile } from "./section";
import { seriesFigure } from "./series";
import { spellingOf, type Spelling } from "./spelling";

/** Kilograms in a metre of one square millimetre; null where it varies too much to say. */
const MATERIALS: [words: RegExp, name: string, density: number | null][] = [
  [/\b(?:ALU|AL ?MG|AW ?\d{4}|60(?:05|6[013]|82)|5083|7075)/, later("aluminium"), 2.7e-3],
  [/\b(?:STAINLESS|INOX|EDELSTAHL|SS\b|V[24]A|1\.4\d{3}|304|316)/, later("stainless steel"), 7.9e-3],
  [/\b(?:BRASS|LAITON|MESSING)\b/, later("brass"), 8.5e-3],
  [/\b(?:COPPER|CUIVRE|KUPFER)\b/, later("copper"), 8.94e-3],
  [/\b(?:U?PVC|GRP|GFK|POM|PTFE|NYLON|PLASTI|KUNSTSTOFF|WOOD|TIMBER|OAK|PINE|BOIS|HOLZ|TITAN|BRONZE)/, "", null],
];

const HOT_FINISHED = /\b(?:HF|HOT (?:FINISHED|ROLLED)|WARM|A CHAUD|EN ?10210)/;
/** Left over in a name, these say that it is not the plain section that the rest of it names. */
const OTHER_SHAPE =
  /TUB[EI]|ROHR|HOLLOW|CREUX|PIPE|HALF|DEMI|HALB|HEX|SECHSKANT|OVAL|BULB|WULST|LIPPED|1\/2|\d ?X ?\d|\b(?:IPE|HE[ABM]|UPN)/;
/** A wall that is given apart, as in Ø60 e=3. */
const WALL = /\b(?:[TES]|EP|WALL|WAND[A-Z]*|THK)\.? ?=? ?\d|\d ?(?:MM )?(?:WALL|WAND|THK)/;

function figureOf(spelling: Spelling, make: Make): Figure | null {
  const { family, numbers, inches } = spelling;
  const listed = family === "U" && numbers.length === 1 ? seriesFigure("UPN", numbers) : null;
  if (listed) return listed.height && !inches ? listed : null;
  // British lists write "channel" for a PFC, whose third number is a mass.
  const british = family === "U" && numbers.length === 3 ? seriesFigure("PFC", numbers) : null;
  if (british?.height) return british;
  return seriesFigure(family, numbers) ?? measuredFigure(spelling, make);
}

interface Reading {
  figure: Figure;
  key: string | null;
  rest: string;
  material: string;
  density: number | null;
}

function read(name: string): Reading | null {
  const spelling = spellingOf(name);
  if (!spelling || OTHER_SHAPE.test(spelling.unread)) return null;
  const { rest, unread } = spelling;
  const [, material = "", density = STEEL] = MATERIALS.find(([words]) => words.test(rest)) ?? [];
  const isSteel = density === STEEL || material === "stainless steel";
  const figure = figureOf(spelling, !isSteel ? "sharp" : HOT_FINISHED.test(rest) ? "hot" : "cold");
  if (!figure || (["round", "square", "flat"].includes(figure.shape) && WALL.test(unread))) return null;
  // The number that is left over may be the dimension that the size lacks.
  const isWhole = figure.area !== undefined || !/\d/.test(unread);
  return { figure, key: isWhole ? figure.key : null, rest, material, density };
}

/** Null if the name is of no known shape. */
export function profileOf(name: string): Profile | null {
  const found = read(name);
  if (!found) return null;
  const { figure, material, density } = found;
  const { shape, height, width, area, source = "" } = figure;
  return {
    shape,
    depth: { web: height ? roundMm(height) : null, flange: width ? roundMm(width) : null },
    turns: turnsFor(shape),
    kgPerMetre: area && density ? Number((area * density).toPrecision(area * density < 100 ? 3 : 4)) : null,
    source:
      area && material
        ? t("{source}, in {material}", { source: said(source), material: said(material) })
        : said(source),
  };
}

/** Equal for two spellings of one cross-section, whatever their grade, material or finish; null if in doubt. */
export const sectionKey = (name: string): string | null => read(name)?.key ?? null;

/** The words of a name that `sectionKey` leaves out, in upper case; null if it is of no known shape. */
export const sectionRest = (name: string): string | null => read(name)?.rest ?? null;
