// Lengths down the side, and a column of counts for each size.
import { later, t } from "../../words/t";
import { headsDiameters, isSizeHeading, meaningOf } from "../read/headings";
import { leaveUnread } from "../read/inquiry";
import { disagree } from "../read/ledger";
import { textOf } from "../sheet";
import { columnOf, type Shown, type TableFormat } from "./format";

/** Beside two sizes that we know, any other heading with a number in it is a size too. */
function sizesOf({ columns }: Shown): Shown["columns"] {
  const headings = columns.map(({ heading }) => heading);
  if (headings.filter(isSizeHeading).length < 2 && !headsDiameters(headings)) return [];
  return columns.filter(({ heading }) => /\d/.test(heading) && !meaningOf(heading));
}

export const sizeMatrix: TableFormat = {
  name: later("A column for each size"),
  claims: (table) =>
    sizesOf(table).length > 1 &&
    table.headings.every((heading) => meaningOf(heading) !== "quantity" || /total|gesamt/.test(heading)),
  cast(table, roles) {
    roles.forEach((role, at) => role === "quantity" && (roles[at] = "ignore"));
    for (const { at } of sizesOf(table)) roles[at] = "count";
  },
  rows(table, { inquiry }) {
    const sizes = table.columns.filter(({ at }) => table.roles[at] === "count");
    const total = columnOf(table, /^(?:total|sum|summe|合计|合計|計)(?: qty| pcs| no)?$/);
    return (cells, row) => {
      const counted = sizes.filter(({ at }) => !/^[-–—0]*$/.test(textOf(cells[at])));
      if (counted.length === 0) leaveUnread(t("No quantity"));
      const [sum, stated] = [counted.reduce((all, { at }) => all + Number(textOf(cells[at])), 0), textOf(cells[total])];
      if (stated && sum > 0 && sum !== Number(stated))
        disagree(
          `total:${row}`,
          { row, column: total },
          t("the total is {total}, but the counts come to {sum}", { total: stated, sum }),
          inquiry,
        );
      return counted.map(({ at, heading }) => ({ size: heading.replace(/^\d+$/, "Ø$&"), quantity: cells[at]! }));
    };
  },
};
