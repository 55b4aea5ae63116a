// FreeCAD frameforge's bill of material. Its signs are the reverse of ours: a minus means parallel cuts.
import { t } from "../../words/t";
import { leaveOut } from "../read/inquiry";
import { rowText } from "../sheet";
import { castAs, has, textUnder, type TableFormat } from "./format";

const SIZE = /^size ?name$/;

export const frameforge: TableFormat = {
  name: "FreeCAD frameforge",
  claims: (table) => has(table, /^family$/, SIZE),
  cast(table, roles) {
    castAs(table, roles, "product", /^family$/);
    castAs(table, roles, "size", SIZE);
    castAs(table, roles, "mark", /^name$/, /^id$/);
  },
  angles: { square: 0, equalSigns: "opposed" },
  rows(table) {
    const material = textUnder(table, /^material$/);
    const end = table.sheet.rows.findIndex((cells) => /^(?:Parts|Legend)$/.test(rowText(cells)));
    return (cells, row) => {
      if (end >= 0 && row > end) leaveOut(t("Not a profile: the parts and the legend"));
      return [/^(?:metal|n\/a)$/i.test(material(cells)) ? { grade: "" } : {}];
    };
  },
};
