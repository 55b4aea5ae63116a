// OpenCutList's exports: a designation names the part, and the product is the material with its width and thickness.
import { later, said } from "../../words/t";
import { leaveOut } from "../read/inquiry";
import { folded } from "../read/words";
import { castAs, has, textUnder, type Shown, type TableFormat } from "./format";
import type { Cell } from "../sheet";

const TYPE = /^(?:material type|type de matiere|materialtyp)$/;
const MATERIAL = /^(?:material name|nom de la matiere|materialname)$/;
const RAW = "(?:raw|debit|roh)";
const NOT_BARS: [RegExp, string][] = [
  [/sheet|panneau|platte/, later("Not bars: sheet goods")],
  [/hardware|accessoire|zubehor/, later("Not bars: hardware")],
  [/edge|chant|kante|veneer|placage|furnier/, later("Not bars: edge banding or veneer")],
  [/solid|massi[fv]/, later("Not bars: boards of solid wood")],
];

/** The raw size is what is bought. */
function sizeUnder(table: Shown, words: string): (cells: Cell[]) => string {
  const [raw, finished] = [` ${RAW}`, "(?: capable| finie?)?"].map((end) =>
    textUnder(table, new RegExp(`^(?:${words})${end}$`)),
  );
  return (cells) => (raw!(cells) || finished!(cells)).replace(/^~ ?/, "");
}

export const openCutList: TableFormat = {
  name: "OpenCutList",
  claims: (table) =>
    has(table, /^(?:designation|bezeichnung)$/) &&
    (has(table, MATERIAL) || has(table, TYPE, new RegExp(` ${RAW}$`))) &&
    (has(table, TYPE) || has(table, new RegExp(`^(?:width|largeur|breite) ${RAW}$`))),
  cast(table, roles) {
    roles.forEach((role, at) => ["size", "grade"].includes(role) && (roles[at] = "ignore"));
    castAs(table, roles, "product", MATERIAL);
    castAs(table, roles, "mark", /^(?:designation|bezeichnung)$/);
  },
  rows(table) {
    const [type, material] = [textUnder(table, TYPE), textUnder(table, MATERIAL)];
    const sizes = ["width|largeur|breite", "thickness|epaisseur|dicke|starke"].map((words) => sizeUnder(table, words));
    return (cells) => {
      const other = NOT_BARS.find(([words]) => words.test(folded(type(cells))));
      if (other) leaveOut(said(other[1]));
      const size = sizes.map((read) => read(cells)).filter(Boolean);
      return [{ product: `${material(cells)} ${size.join(" x ")}` }];
    };
  },
};
