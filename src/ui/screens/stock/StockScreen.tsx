import { useState, type ReactNode } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { stockTable } from "../../../files/write/tables";
import { listAllStock } from "../../../storage/stock";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { useIncoming } from "../../parts/import/use-incoming";
import { Dialog } from "../../kit/controls/Dialog";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import type { ListInput } from "../../parts/import/ImportDialog";
import { ProductPicker } from "../../parts/records/ProductPicker";
import { ask, send } from "../../parts/records/database";
import { useMay } from "../../parts/sharing/sharing";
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
  const mayImport = useMay("importRows");
  useIncoming((input) => mayImport && setList({ kind: "stock", input }));

  async function add(name: string): Promise<void> {
    go(`/stock/${(await send("ensureProducts", { names: [name] }))[0]!.id}`);
    setAdding(false);
  }

  const exports = tableItems(t("Stock"), t("Stock"), format, async () => {
    const lines = (await ask(listAllStock)).map(({ product, lot }) => ({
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
        <h1>{t("Stock")}</h1>
        {address !== "/stock" && <Link href="/stock">{t("Deliveries and ledger of all products")}</Link>}
        <button type="button" className="push" onClick={() => setAdding(true)}>
          {t("New product…")}
        </button>
        {mayImport && (
          <>
            <button type="button" onClick={() => setList({ kind: "stock", input: null })}>
              {t("Import stock…")}
            </button>
            <button type="button" onClick={() => setList({ kind: "prices", input: null })}>
              {t("Import prices…")}
            </button>
          </>
        )}
        <Menu label={t("Export")} items={exports} />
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
        <Dialog title={t("New product")} onClose={() => setAdding(false)}>
          <ProductPicker label={t("Profile, size and grade")} onPick={(name) => attempt(() => add(name))} />
        </Dialog>
      )}
    </div>
  );
}
