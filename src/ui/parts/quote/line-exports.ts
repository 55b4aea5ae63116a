import { exportWords } from "../../../files/export-words";
import { orderTable } from "../../../files/write/tables";
import { getProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import type { Quote } from "../../../workshop/records";
import type { Format } from "../../kit/common/format";
import type { MenuItem } from "../../kit/controls/Menu";
import { tableItems } from "../export/tables";
import { ask } from "../records/database";

/** Menu items that save the lines of some quotes. */
export const lineExports = (fileName: string, format: Format, load: () => Quote[] | Promise<Quote[]>): MenuItem[] =>
  tableItems(t("Lines"), fileName, format, async () => {
    const quotes = await load();
    const ids = new Set(quotes.flatMap(({ parts }) => parts.map(({ productId }) => productId)));
    const names = new Map((await ask(getProducts, [...ids])).map(({ id, name }) => [id, name]));
    const lines = quotes.flatMap(({ parts, number, customer }) =>
      parts.flatMap((part) =>
        part.lines.map((line) => ({ ...line, product: names.get(part.productId) ?? "", number, customer })),
      ),
    );
    const table = orderTable(lines, format.unit);
    const whose = [exportWords().whose, ...lines.map(({ number, customer }) => [number, customer])];
    return [quotes.length > 1 ? { ...table, rows: table.rows.map((row, at) => [...row, ...whose[at]!]) } : table];
  });
