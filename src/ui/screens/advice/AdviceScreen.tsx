import { useState, type ReactNode } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { listProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import { Empty } from "../../kit/controls/Empty";
import type { ListInput } from "../../parts/import/ImportDialog";
import { useIncoming } from "../../parts/import/use-incoming";
import { ask, useLive } from "../../parts/records/database";
import { DemoButton } from "../../parts/records/DemoButton";
import { usePaging } from "../../parts/records/use-paging";
import { PastImport } from "./PastImport";
import { ProductAdvice } from "./ProductAdvice";
import "./advice.css";

function Products(): ReactNode {
  const [address] = useLocation();
  const [search, setSearch] = useState("");
  const { limit, more } = usePaging();
  const products = useLive(() => ask(listProducts, { search, limit }), [search, limit]);
  return (
    <nav className="card stack beside advice-products" aria-label={t("Products")}>
      <input
        type="search"
        aria-label={t("Find a product")}
        placeholder={t("Product")}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {products?.length === 0 && (
        <p className="muted">{search ? t("No product matches.") : t("There are no products yet.")}</p>
      )}
      <ul>
        {products?.map(({ id, name }) => (
          <li key={id}>
            <Link href={`/advice/${id}`} aria-current={address === `/advice/${id}` ? "page" : undefined}>
              {name}
            </Link>
          </li>
        ))}
      </ul>
      {more(products)}
    </nav>
  );
}

export default function AdviceScreen(): ReactNode {
  const [list, setList] = useState<{ input: ListInput } | null>(null);
  useIncoming((input) => setList({ input }));
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Advice")}</h1>
        <Link href="/day/week" className="button push">
          {t("Plan the week")}
        </Link>
        <button type="button" onClick={() => setList({ input: null })}>
          {t("Import past orders…")}
        </button>
      </div>
      <div className="split advice">
        <Products />
        <Switch>
          <Route path="/advice/:id">{({ id }) => <ProductAdvice key={id} id={id} />}</Route>
          <Route>
            <Empty
              title={t("Choose a product")}
              hint={t(
                "Its past orders are replayed to find which lengths to stock, which offcuts to keep and when to buy. A new workshop can import its past orders first.",
              )}
            >
              <DemoButton />
            </Empty>
          </Route>
        </Switch>
      </div>
      {list && <PastImport input={list.input} onClose={() => setList(null)} />}
    </div>
  );
}
