import type { ReactNode } from "react";
import { Link } from "wouter";
import { sumBy } from "../../../model/sum";
import { countProducts } from "../../../storage/products";
import { listDeliveries, listImports } from "../../../storage/stock";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { DemoButton } from "../../parts/records/DemoButton";
import { ask, send, useLive } from "../../parts/records/database";
import { useMay } from "../../parts/sharing/sharing";
import { May } from "../../parts/sharing/May";
import { Ledger } from "./Ledger";
import { LotTable } from "./LotTable";

const IMPORTS_SHOWN = 3;

/** What concerns all products: deliveries, the latest imports and the ledger. */
export function Overview(): ReactNode {
  const format = useFormat();
  const products = useLive(() => ask(countProducts));
  const deliveries = useLive(() => ask(listDeliveries));
  const imports = useLive(() => ask(listImports, IMPORTS_SHOWN)) ?? [];
  const mayUndo = useMay("undoImport");
  if (products === 0) {
    return (
      <div className="card">
        <Empty
          title={t("No stock yet")}
          hint={t("Drop your stock list on this page, import it, or start with a new product.")}
        >
          <DemoButton />
        </Empty>
      </div>
    );
  }
  if (products === undefined || !deliveries) return null;
  const toCome = deliveries.filter(({ lot }) => !lot.toBuy);
  const toBuy = sumBy(deliveries, ({ lot }) => (lot.toBuy ? lot.count : 0));
  return (
    <div className="stack">
      <section className="card stack">
        <div className="row">
          <h2>{t("To come")}</h2>
          <May send="placePurchase">
            <Link href="/buying" className="push">
              {t("Buying")}
            </Link>
          </May>
        </div>
        {toBuy > 0 && (
          <p className="note warn">
            {t("{toBuy, plural, one {# bar has} other {# bars have}} to be bought for orders. See Buying.", { toBuy })}
          </p>
        )}
        {toCome.length > 0 ? (
          <LotTable label={t("Deliveries")} rows={toCome} mixed />
        ) : (
          <p className="muted">{t("No delivery is expected.")}</p>
        )}
      </section>
      {mayUndo && imports.length > 0 && (
        <section className="card stack">
          <h2>{t("Latest imports")}</h2>
          {imports.map(({ id, at, name, products: changed, undone }) => (
            <p key={id} className="row">
              {format.moment(at)} · {name} ·{" "}
              {t("{count, plural, one {# product} other {# products}}", { count: changed.length })}
              {undone ? (
                <span className="badge push">{t("undone")}</span>
              ) : (
                <Action className="push" run={() => send("undoImport", { id })}>
                  {t("Undo this import")}
                </Action>
              )}
            </p>
          ))}
        </section>
      )}
      <Ledger />
    </div>
  );
}
