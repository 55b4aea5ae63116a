// Bar schedules after BS 8666: the count is members times bars in each, and the columns A to E are a bar's legs.
import { later, t } from "../../words/t";
import { disagree } from "../read/ledger";
import { textOf } from "../sheet";
import { castAs, has, textUnder, type Given, type TableFormat } from "./format";

const MEMBERS = /^(?:no|number) (?:of )?(?:mbrs|members|memb)$/;
const IN_EACH = /^(?:no|number) (?:of )?(?:bars )?(?:in each|each|per member)$/;
const TOTAL = /^total (?:no|number)(?: of bars| off)?$/;
const SHAPE = /^shape code$/;

export const barSchedule: TableFormat = {
  name: later("BS 8666 bar schedule"),
  claims: (table) => has(table, MEMBERS, IN_EACH) || has(table, SHAPE) || has(table, /^bar mark$/, TOTAL),
  cast(table, roles) {
    castAs(table, roles, "product", /^type (?:and )?size$/, /^type$/);
    castAs(table, roles, "quantity", TOTAL, IN_EACH);
    castAs(table, roles, "length", /^length of each bar/, /^(?:bar|cut|cutting) length/);
    castAs(table, roles, "mark", /^bar mark$/);
  },
  rows(table, { inquiry }) {
    const [members, inEach, total, shape] = [MEMBERS, IN_EACH, TOTAL, SHAPE].map((heading) =>
      textUnder(table, heading),
    );
    const size = table.roles.includes("product") ? -1 : table.roles.indexOf("size");
    let lastMembers = "";
    return (cells, row) => {
      const given: Given = /[1-9]/.test(shape!(cells))
        ? { note: t("To be bent: shape {code}", { code: shape!(cells) }) }
        : {};
      if (size >= 0 && /^\d+$/.test(textOf(cells[size]))) given.product = "Rebar";
      // The number of members may stand only beside a member's first bar.
      lastMembers = members!(cells) || lastMembers;
      const [count, stated] = [Number(lastMembers || 1) * Number(inEach!(cells)), total!(cells)];
      if (!stated) return [count > 0 ? { ...given, quantity: count } : given];
      if (members!(cells) && count > 0 && count !== Number(stated.replace(/\D(?=\d{3})/, "")))
        disagree(
          `total:${row}`,
          { row },
          t("the total {total} is not {members} × {each}", {
            total: stated,
            members: lastMembers,
            each: inEach!(cells),
          }),
          inquiry,
        );
      return [given];
    };
  },
};
