import type { Table } from "../../../files/write/tables";
import { t } from "../../../words/t";
import { exportCsv, exportXlsx } from "../../../workers/files-client";
import { download } from "../../kit/common/download";
import type { Format } from "../../kit/common/format";
import type { MenuItem } from "../../kit/controls/Menu";

/** Menu items that save `what` as a workbook of all the tables, or as CSV of the first. */
export const tableItems = (
  what: string,
  fileName: string,
  { locale }: Format,
  tables: () => Table[] | Promise<Table[]>,
): MenuItem[] => [
  {
    label: t("{what} as .xlsx", { what }),
    run: async () => download(`${fileName}.xlsx`, await exportXlsx(await tables())),
  },
  {
    label: t("{what} as CSV", { what }),
    run: async () => download(`${fileName}.csv`, await exportCsv((await tables())[0]!, locale)),
  },
];
