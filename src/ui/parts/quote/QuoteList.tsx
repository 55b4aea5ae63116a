import { useState, type ReactNode } from "react";
import { listQuotes } from "../../../storage/quotes";
import { t } from "../../../words/t";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Choice } from "../../kit/controls/Choice";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Menu } from "../../kit/controls/Menu";
import { ask, useLive } from "../records/database";
import { usePaging } from "../records/use-paging";
import { lineExports } from "./line-exports";
import { quoteColumns } from "./quote-columns";
import { Status } from "./Status";

const VIEWS = {
  all: t("All"),
  drafts: t("Drafts"),
  issued: t("Issued@@quotes"),
  accepted: t("Accepted@@quotes"),
  lost: t("Lost@@quotes"),
};

const STATUSES: Record<keyof typeof VIEWS, Quote["status"][] | undefined> = {
  all: undefined,
  drafts: ["draft"],
  issued: ["issued"],
  accepted: ["accepted", "released", "done"],
  lost: ["lost"],
};

const STATUS: Column<Quote> = {
  heading: t("Status"),
  sortBy: ({ status }) => status,
  cell: (quote) => <Status {...quote} />,
};

/** Quotes, newest first, to search and open. `children` are shown while there are none at all. */
export function QuoteList({ children }: { children: ReactNode }): ReactNode {
  const format = useFormat();
  const [view, setView] = useState<keyof typeof VIEWS>("all");
  const [search, setSearch] = useState("");
  const { limit, more } = usePaging();
  const statuses = STATUSES[view];
  const found = useLive(
    async () => ({
      isAll: search === "" && view === "all",
      quotes: await ask(listQuotes, { search, statuses, limit }),
    }),
    [search, view, limit],
  );
  const quotes = found?.quotes;
  const everyHit = (): Promise<Quote[]> => ask(listQuotes, { search, statuses, limit: 2 ** 24 });
  if (found?.isAll && found.quotes.length === 0) return <section className="card">{children}</section>;
  return (
    <section className="card stack quote-rows">
      <div className="row">
        <Choice label={t("Show")} options={VIEWS} value={view} onChange={setView} />
        <input
          type="search"
          size={36}
          aria-label={t("Search")}
          placeholder={t("Number, customer, reference or mark")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="push">
          <Menu label={t("Export")} items={lineExports(t("Quote lines"), format, everyHit)} />
        </span>
      </div>
      {quotes?.length === 0 && <p className="muted">{t("No matches.")}</p>}
      {quotes && quotes.length > 0 && (
        <DataTable
          label={VIEWS[view]}
          columns={[...quoteColumns("/quotes", format), STATUS]}
          rows={quotes}
          keyOf={({ id }) => id}
          all
        />
      )}
      {more(quotes)}
    </section>
  );
}
