import { useState, type ReactNode } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { stockTable } from "../../files/write/tables";
import { ensureProduct } from "../../storage/products";
import { listAllStock } from "../../storage/stock";
import { useFormat } from "../common/format";
import { attempt } from "../common/notices";
import { useIncoming } from "../common/use-incoming";
import { Dialog } from "../controls/Dialog";
import { Menu } from "../controls/Menu";
import { tableItems } from "../export/tables";
import type { ListInput } from "../import/ImportDialog";
import { db } from "../records/database";
import { ProductPicker } from "../records/ProductPicker";
import { Overview } from "./Overview";
import { ProductList } from "./ProductList";
import { ProductPanel } from "./ProductPanel";
import { StockImport } from "./StockImport";
import "./stock.css";

export default function StockScreen(): ReactNode {
  const format = useFormat();
  const [address, go] = useLocation();
  const [list, setList] = useState<{ kind: "stock" | "prices"; input: ListInput } | null>(null);
  const [adding, setAdding] = useState(false);
  useIncoming((input) => setList({ kind: "stock", input }));

  async function add(name: string): Promise<void> {
    go(`/stock/${(await ensureProduct(db, name)).id}`);
    setAdding(false);
  }

  const exports = tableItems("Stock", "Stock", format, async () => {
    const lines = (await listAllStock(db)).map(({ product, lot }) => ({
      ...lot,
      product: product.name,
      quantity: lot.count,
      date: lot.arrives,
    }));
    return [stockTable(lines, format.unit)];
  });

  return (
    <div className="page">
      <div className="row">
        <h1>Stock</h1>
        {address !== "/stock" && <Link href="/stock">Deliveries and ledger of all products</Link>}
        <button type="button" className="push" onClick={() => setAdding(true)}>
          New product…
        </button>
        <button type="button" onClick={() => setList({ kind: "stock", input: null })}>
          Import stock…
        </button>
        <button type="button" onClick={() => setList({ kind: "prices", input: null })}>
          Import prices…
        </button>
        <Menu label="Export" items={exports} />
      </div>
      <div className="split stock">
        <ProductList />
        <Switch>
          <Route path="/stock/:id/:lotId?">{({ id, lotId }) => <ProductPanel key={id} id={id} lotId={lotId} />}</Route>
          <Route>
            <Overview />
          </Route>
        </Switch>
      </div>
      {list && <StockImport {...list} onClose={() => setList(null)} />}
      {adding && (
        <Dialog title="New product" onClose={() => setAdding(false)}>
          <ProductPicker label="Profile, size and grade" onPick={(name) => attempt(() => add(name))} />
        </Dialog>
      )}
    </div>
  );
}
