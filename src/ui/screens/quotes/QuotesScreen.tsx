import { useState, type ReactNode } from "react";
import { Route, Switch, useLocation } from "wouter";
import { t } from "../../../words/t";
import type { ProductLines } from "../../../workshop/quotes/versions";
import { useIncoming } from "../../parts/import/use-incoming";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import type { ListInput } from "../../parts/import/ImportDialog";
import { DemoButton } from "../../parts/records/DemoButton";
import { QuoteImport } from "../../parts/quote/QuoteImport";
import { QuoteList } from "../../parts/quote/QuoteList";
import { QuotePage } from "../../parts/quote/QuotePage";
import { send } from "../../parts/records/database";

function AllQuotes(): ReactNode {
  const [, go] = useLocation();
  const [list, setList] = useState<{ input: ListInput } | null>(null);
  useIncoming((input) => setList({ input }));

  async function start(lists: ProductLines[]): Promise<void> {
    const { id } = await send("createQuote", {});
    await send("setLines", { id, parts: lists });
    go(`/quotes/${id}`);
  }

  return (
    <div className="page">
      <div className="row">
        <h1>{t("Quotes")}</h1>
        <Action className="primary" run={() => start([])}>
          {t("New quote")}
        </Action>
        <button type="button" onClick={() => setList({ input: null })}>
          {t("From a list…")}
        </button>
        <span className="muted">{t("Or paste a customer's list, or drop their file, anywhere on this page.")}</span>
      </div>
      <QuoteList>
        <Empty title={t("No quotes yet")} hint={t("Start a new quote, or paste a customer's list here.")}>
          <DemoButton />
        </Empty>
      </QuoteList>
      {list && <QuoteImport {...list} onTake={start} onClose={() => setList(null)} />}
    </div>
  );
}

export default function QuotesScreen(): ReactNode {
  return (
    <Switch>
      <Route path="/quotes/:id">{({ id }) => <QuotePage key={id} id={id} />}</Route>
      <Route component={AllQuotes} />
    </Switch>
  );
}
