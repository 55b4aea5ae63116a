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

interface QuoteListProps {
  base: string;
  /** The statuses in each view; undefined is all of them. The first view is shown first. */
  views: Record<string, Quote["status"][] | undefined>;
  /** Shown when the first view is empty. */
  children: ReactNode;
}

const STATUS: Column<Quote> = {
  heading: t("Status"),
  sortBy: ({ status }) => status,
  cell: (quote) => <Status {...quote} />,
};

/** Quotes or orders, newest first, to search and open. */
export function QuoteList({ base, views, children }: QuoteListProps): ReactNode {
  const format = useFormat();
  const names = Object.keys(views);
  const [view, setView] = useState(names[0]!);
  const [search, setSearch] = useState("");
  const { limit, more } = usePaging();
  const statuses = views[view];
  const quotes = useLive(() => ask(listQuotes, { search, statuses, limit }), [search, view, limit]);
  const everyHit = (): Promise<Quote[]> => ask(listQuotes, { search, statuses, limit: 2 ** 24 });
  return (
    <section className="card stack">
      <div className="row">
        <Choice
          label={t("Show")}
          options={Object.fromEntries(names.map((name) => [name, name]))}
          value={view}
          onChange={setView}
        />
        <input
          type="search"
          size={36}
          aria-label={t("Search")}
          placeholder={t("Number, customer, reference or mark")}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="push">
          <Menu label={t("Export")} items={lineExports(t("Order lines"), format, everyHit)} />
        </span>
      </div>
      {quotes?.length === 0 &&
        (search === "" && view === names[0] ? children : <p className="muted">{t("None matches.")}</p>)}
      {quotes && quotes.length > 0 && (
        <DataTable
          label={view}
          columns={[...quoteColumns(base, format), STATUS]}
          rows={quotes}
          keyOf={({ id }) => id}
          all
        />
      )}
      {more(quotes)}
    </section>
  );
}
