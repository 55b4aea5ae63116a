import type { ReactNode } from "react";
import { findProduct, getProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import type { Product } from "../../../workshop/records";
import { attempt } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { ask, send, useLive } from "../records/database";
import { ProductPicker } from "../records/ProductPicker";

/** The better grades that a workshop allows in place of one product. */
export function StandInList({ product: { id, standIns = [] } }: { product: Product }): ReactNode {
  const listed = useLive(() => ask(getProducts, standIns), [standIns.join()]) ?? [];
  const ids = listed.map((other) => other.id);
  const set = (next: string[]): Promise<Product> => send("updateProduct", { id, fields: { standIns: next } });

  async function add(name: string): Promise<void> {
    const other = await ask(findProduct, name);
    if (!other) throw new Error(t("There is no product “{name}”. Add it to the stock first.", { name }));
    await set([...new Set([...ids, other.id])]);
  }

  return (
    <details>
      <summary>
        {t("Substitute grades")}
        {listed.length > 0 && ` (${listed.length})`}
      </summary>
      <div className="stack">
        <p className="muted">
          {t(
            "When this product is short, a quote offers these better grades from stock. The agent decides, and the customer's documents name the grade.",
          )}
        </p>
        {listed.map((other) => (
          <div key={other.id} className="row">
            {other.name}
            <Action className="quiet" run={() => set(ids.filter((one) => one !== other.id))}>
              {t("Remove")}
              <span className="unseen"> {other.name}</span>
            </Action>
          </div>
        ))}
        <ProductPicker label={t("Add a better grade")} onPick={(name) => attempt(() => add(name))} />
      </div>
    </details>
  );
}
