import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { getProducts } from "../../../storage/products";
import { getStock } from "../../../storage/stock";
import { t } from "../../../words/t";
import { setOrClear } from "../../../workshop/command";
import { pricePerMm } from "../../../workshop/plans/costs";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { textCodec } from "../../kit/controls/codecs";
import { Empty } from "../../kit/controls/Empty";
import { Field } from "../../kit/controls/Field";
import { Stat } from "../../kit/controls/Stat";
import { SupplyFields } from "../../parts/buying/SupplyFields";
import { StandInList } from "../../parts/changes/StandInList";
import { ProductFields } from "../../parts/records/ProductFields";
import { SawingFields } from "../../parts/records/SawingFields";
import { describeSection, SectionFields } from "../../parts/records/SectionFields";
import { ask, useLive, useSettings } from "../../parts/records/database";
import { PRODUCT_CHANGED, sendWithUndo } from "../../parts/records/undo";
import { May } from "../../parts/sharing/May";
import { CountDialog } from "./CountDialog";
import { Ledger } from "./Ledger";
import { LotDialog } from "./LotDialog";
import { LotTable } from "./LotTable";

const TOTALS = { onHand: t("On hand"), toCome: t("To come"), reserved: t("Reserved"), free: t("Free") } as const;

/** One product: its bars, its prices, its own saw settings and its ledger. `lotId` is a lot to point out. */
export function ProductPanel({ id, lotId }: { id: string; lotId?: string }): ReactNode {
  const format = useFormat();
  const settings = useSettings();
  const stock = useLive(async () => ((await ask(getProducts, [id])).length > 0 ? ask(getStock, id) : null), [id]);
  const [dialog, open] = useState<"add" | "count" | null>(null);
  if (stock === null) return <Empty title={t("There is no such product")} hint={t("Choose one from the list.")} />;
  if (!stock || !settings) return null;
  const { product, lots, totals } = stock;
  const ours = product.office === null;
  const overridden = Object.keys(product.overrides).length;
  const here = lots.filter(({ arrives }) => arrives === null);
  const price = pricePerMm(product);
  const worthOf = (length: number): string =>
    [
      product.kgPerM && format.mass((length * product.kgPerM) / 1000),
      price !== null && format.money(Math.round(100 * price * length), settings.currency),
    ]
      .filter(Boolean)
      .join(" · ");
  return (
    <div className="stack product-panel">
      <section className="card stack" aria-label={t("Bars")}>
        <div className="row">
          <h2>{product.name}</h2>
          {ours && (
            <May send="adoptAdvice">
              <Link href={`/advice/${id}`}>{t("Advice")}</Link>
            </May>
          )}
          {ours ? (
            <May send="addStock">
              <span className="row push">
                {here.length > 0 && (
                  <button type="button" onClick={() => open("count")}>
                    {t("Count…")}
                  </button>
                )}
                <button type="button" className="primary" onClick={() => open("add")}>
                  {t("Add bars…")}
                </button>
              </span>
            </May>
          ) : (
            <span className="badge">{t("Kept in the office's books")}</span>
          )}
        </div>
        <dl className="stats">
          {(Object.keys(TOTALS) as (keyof typeof TOTALS)[]).map((key) => (
            <Stat
              key={key}
              name={TOTALS[key]}
              value={t("{count, plural, one {# bar} other {# bars}}", { count: totals[key].bars })}
              detail={totals[key].bars > 0 && worthOf(totals[key].length)}
            />
          ))}
        </dl>
        {lots.length > 0 ? (
          <LotTable label={t("Lots")} rows={lots.map((lot) => ({ product, lot }))} current={lotId} />
        ) : (
          <p className="muted">{t("No bars yet. Add some, or import a stock list.")}</p>
        )}
      </section>
      {ours && (
        <section className="card stack" aria-label={t("Product")}>
          <May send="updateProduct" readable>
            <div className="row">
              <h2>{t("Product")}</h2>
              <May send="updateProduct">
                <Action
                  className="quiet push"
                  run={() =>
                    sendWithUndo("updateProduct", { id, fields: { archived: !product.archived } }, PRODUCT_CHANGED)
                  }
                >
                  {product.archived ? t("Restore from archive") : t("Archive")}
                </Action>
              </May>
            </div>
            <div className="fields product-fields">
              <Field
                label={t("Profile, size and grade")}
                codec={textCodec}
                value={product.name}
                required
                onCommit={(name) =>
                  sendWithUndo("updateProduct", { id, fields: { name } }, t("The product is renamed."))
                }
              />
              <ProductFields product={product} currency={settings.currency} />
            </div>
            <details>
              <summary>
                {product.supply?.supplier
                  ? t("Supplier and reorder points: {supplier}", { supplier: product.supply.supplier })
                  : t("Supplier and reorder points")}
              </summary>
              <SupplyFields product={product} />
            </details>
            <details>
              <summary>{t("Section: {section}", { section: describeSection(product, format) })}</summary>
              <SectionFields product={product} />
            </details>
            <StandInList product={product} />
            <details>
              <summary>
                {overridden > 0
                  ? t("Saw settings for this product ({count} set)", { count: overridden })
                  : t("Saw settings for this product")}
              </summary>
              <div className="stack">
                <p className="row muted">
                  {t("An empty field takes its value from Settings.")}
                  {overridden > 0 && (
                    <Action
                      run={() =>
                        sendWithUndo(
                          "updateProduct",
                          { id, fields: { overrides: {} } },
                          t("The product now has the workshop's saw settings."),
                        )
                      }
                    >
                      {t("Clear all")}
                    </Action>
                  )}
                </p>
                <SawingFields
                  sawing={product.overrides}
                  defaults={settings.sawing}
                  currency={settings.currency}
                  onChange={(change) => sendWithUndo("overrideSawing", { id, ...setOrClear(change) }, PRODUCT_CHANGED)}
                />
              </div>
            </details>
          </May>
        </section>
      )}
      <Ledger productId={id} />
      {dialog === "add" && <LotDialog product={product} onClose={() => open(null)} />}
      {dialog === "count" && <CountDialog product={product} lots={here} onClose={() => open(null)} />}
    </div>
  );
}
