// Inventor's parts lists: Unit QTY is one piece's length, Item QTY the count, and QTY their product.
import { lengthWith } from "../../model/length-text";
import { excerpt, plainSigns } from "../../model/numbers";
import { later, t } from "../../words/t";
import { leaveOut } from "../read/inquiry";
import { comesTo, disagree, figuresOf } from "../read/ledger";
import { castAs, has, textUnder, type TableFormat } from "./format";

const EACH = /^(?:unit|base) (?:qty|quantity)$|^einheitenmenge$|^qte unitaire$/;
const COUNT = /^item (?:qty|quantity)$|^(?:element|objekt)anzahl$/;
const ALL = /^(?:qty|anzahl|qte)$/;
const STOCK = /^(?:stock (?:number|no)|bestandsnummer)$/;

export const inventor: TableFormat = {
  name: later("Inventor parts list"),
  claims: (table) => (has(table, EACH, ALL) || has(table, EACH, COUNT)) && !has(table, /^(?:cut )?length/),
  cast(table, roles) {
    castAs(table, roles, "length", EACH);
    castAs(table, roles, "quantity", COUNT, ALL);
    castAs(table, roles, "product", STOCK, /^description$/);
    castAs(table, roles, "grade", /^material$/);
    castAs(table, roles, "mark", /^part number$/, /^item$/);
  },
  angles: { square: 0 },
  rows(table, { inquiry }) {
    const [each, count, all, stock, description] = [EACH, COUNT, ALL, STOCK, /^description$/].map((heading) =>
      textUnder(table, heading),
    );
    return (cells, row) => {
      const [length, total] = [each!(cells), all!(cells)];
      if (!/\d/.test(length) || length === "1") leaveOut(t("Not a bar: it is counted, not cut to length"));
      const product = stock!(cells) || description!(cells) || inquiry.fault({ row }, t("The part names no section"));
      const lengths = figuresOf(length);
      const stated = count!(cells);
      if (stated) {
        const fits = total === stated || lengths.some((mm) => comesTo(total, mm * Number(stated), Number(stated)));
        if (total && !fits)
          disagree(
            "row-totals",
            { row },
            t("{total} is not {quantity} × {length}", { total: excerpt(total), quantity: stated, length }),
            inquiry,
          );
        return [{ product }];
      }
      // Beside a length with its unit, a bare whole number is a count.
      if (/^\d+$/.test(total) && /\p{L}/u.test(length)) return [{ product }];
      const times = ([".", ","] as const)
        .map((mark) => [total, length].map((text) => lengthWith(plainSigns(text), "mm", mark)?.mm ?? NaN))
        .map(([whole, one]) => whole! / one!)
        .find((ratio) => ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < 0.02);
      if (!times)
        return inquiry.fault(
          { row },
          t("{total} is no whole number of pieces of {length}", { total: excerpt(total), length: excerpt(length) }),
        );
      return [{ product, quantity: Math.round(times) }];
    };
  },
};
