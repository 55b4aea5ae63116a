import { useState, type ReactNode } from "react";
import { PAGE_SIZE } from "../../../storage/paging";
import { t } from "../../../words/t";

/** How many records to ask for, and a button that asks for more while the answer is that long. */
export function usePaging(): { limit: number; more: (rows: readonly unknown[] | undefined) => ReactNode } {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return {
    limit,
    more: (rows) =>
      rows?.length === limit && (
        <button type="button" className="quiet" onClick={() => setLimit(limit + PAGE_SIZE)}>
          {t("Show more")}
        </button>
      ),
  };
}
