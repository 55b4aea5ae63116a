// Revit's schedules: a type may follow its family, and a group's footer is its name, a colon and a count.
import { later } from "../../words/t";
import { rowText, textOf } from "../sheet";
import { castAs, has, type TableFormat } from "./format";

const FAMILY_AND_TYPE = /^(?:family and type|famille et type|familie und typ)$/;
const MATERIAL = /^(?:structural material|materiau structurel|tragendes material)$/;

export const revit: TableFormat = {
  name: later("Revit schedule"),
  claims: (table) =>
    has(table, FAMILY_AND_TYPE) ||
    has(table, MATERIAL) ||
    has(table, /^family$/, /^type$/) ||
    (has(table, /^type$/) && /schedule/i.test(rowText(table.sheet.rows[0] ?? []))),
  cast(table, roles) {
    if (!roles.includes("size") && !has(table, /^(?:profile|section)/))
      castAs(table, roles, "product", /^type$/, FAMILY_AND_TYPE);
    castAs(table, roles, "grade", MATERIAL);
  },
  rows({ roles }) {
    const column = roles.indexOf("product");
    return (cells) => {
      // A type that is only a size, such as 50x100, needs its family.
      const type = /^[^:]+: ?(\p{L}.*\d.*|\d.*\p{L}{2}.*)$/u.exec(textOf(cells[column]))?.[1];
      return [type ? { product: type } : {}];
    };
  },
};
