import { useState, type ReactNode } from "react";
import { Route, Switch } from "wouter";
import { listNeeds, listOpenPurchases, listPastPurchases, type ProductNeed } from "../../../storage/buying";
import { t } from "../../../words/t";
import { supplyOf } from "../../../workshop/buying/supply";
import { groupBy } from "../../../workshop/plans/cutting";
import { Empty } from "../../kit/controls/Empty";
import { ask, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";
import "./buying.css";
import { NeedCard } from "./NeedCard";
import { PlaceDialog } from "./PlaceDialog";
import { PurchasePage } from "./PurchasePage";
import { OpenPurchases, PastPurchases } from "./PurchaseTables";

function Overview(): ReactNode {
  const { limit, more } = usePaging();
  const needs = useLive(() => ask(listNeeds));
  const open = useLive(() => ask(listOpenPurchases));
  const past = useLive(() => ask(listPastPurchases, { limit }), [limit]);
  const [placing, setPlacing] = useState<{ supplier: string; needs: ProductNeed[] } | null>(null);
  const bySupplier = [...groupBy(needs ?? [], ({ product }) => supplyOf(product).supplier)];
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Buying")}</h1>
        <button type="button" className="push" onClick={() => setPlacing({ supplier: "", needs: [] })}>
          {t("New purchase order…")}
        </button>
      </div>
      {needs?.length === 0 && (
        <div className="card">
          <Empty
            title={t("Nothing needs buying")}
            hint={t(
              "Bars are listed here when an order needs them, or when they fall under their reorder point. Set a product's supplier and reorder points in Stock, or take them from Advice.",
            )}
          />
        </div>
      )}
      {bySupplier.map(([supplier, own]) => (
        <NeedCard key={supplier} supplier={supplier} needs={own} onOrder={() => setPlacing({ supplier, needs: own })} />
      ))}
      {open && open.length > 0 && <OpenPurchases purchases={open} />}
      {past && past.length > 0 && <PastPurchases purchases={past}>{more(past)}</PastPurchases>}
      {placing && <PlaceDialog {...placing} onClose={() => setPlacing(null)} />}
    </div>
  );
}

export default function BuyingScreen(): ReactNode {
  return (
    <Switch>
      <Route path="/buying/:id">{({ id }) => <PurchasePage key={id} id={id} />}</Route>
      <Route component={Overview} />
    </Switch>
  );
}
