// SolidWorks and Onshape cut lists: angles are off square and unsigned, and a column may give their direction.
import { later } from "../../words/t";
import { castAs, has, type TableFormat } from "./format";

export const weldment: TableFormat = {
  name: later("SolidWorks or Onshape cut list"),
  claims: (table) =>
    has(table, /^(?:item(?: no)?|pos nr|no article)$/, /^(?:angle|winkel) ?1$/, /^(?:angle|winkel) ?2$/),
  cast(table, roles) {
    if (!roles.includes("product")) castAs(table, roles, "product", /^(?:description|beschreibung)$/);
  },
  angles: { square: 0 },
};
