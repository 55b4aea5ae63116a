import { useState, type ReactNode } from "react";
import { getMade } from "../../../storage/changes";
import { getProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import type { Amendment } from "../../../workshop/quotes/amend/amendment";
import { withoutStandIn, withStandIn } from "../../../workshop/quotes/stand-in-lines";
import { pieceKey, placedIn } from "../../../workshop/quotes/versions";
import type { Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { historyOf } from "../../kit/common/history";
import { attempt, notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { DayField } from "../../kit/controls/DayField";
import { UndoButtons } from "../../kit/controls/UndoButtons";
import type { ListInput } from "../import/ImportDialog";
import { useIncoming } from "../import/use-incoming";
import { DepthAsk } from "../quote/DepthAsk";
import { LineGrid } from "../quote/LineGrid";
import { QuoteImport } from "../quote/QuoteImport";
import { linesOf, linesWith } from "../quote/use-lines";
import { ask, send, useLive } from "../records/database";
import { ProductFields } from "../records/ProductFields";
import { ProductPicker } from "../records/ProductPicker";
import { May } from "../sharing/May";
import { AmendEffect } from "./AmendEffect";
import { StandsIn } from "./StandIns";
import { beginAmending, setBegun, usePreview, type Begun } from "./use-amendment";

const MISTYPED = t("A line is mistyped, or has no length. Correct it first.");

/** An order's lines as the customer wants them now, beside what that would do. Nothing changes until it is confirmed. */
export default function AmendEditor({ order, begun }: { order: Quote; begun: Begun }): ReactNode {
  const format = useFormat();
  const { id, number, status } = order;
  const [history, show] = useState(() => historyOf(begun.typed));
  const lines = linesWith(history, (next) => {
    show(next);
    setBegun(id, { ...begun, typed: next.present });
  });
  const typed = history.present;
  const parts = linesOf(typed);
  const productIds = typed.map(({ productId }) => productId);
  const products = useLive(() => ask(getProducts, productIds), [productIds.join()]) ?? [];
  const made = useLive(() => ask(getMade, id), [id]);
  // Pieces that were sawn to another length do not count for a line.
  const ordered = new Map(placedIn(order.parts).map((placed) => [placed.line.id, pieceKey(placed)]));
  const kept = placedIn(parts).filter((placed) => ordered.get(placed.line.id) === pieceKey(placed));
  const sawn = new Map(kept.map(({ line }) => [line.id, made?.sawn.get(line.id)]));
  const amendment: Amendment = { id, over: begun.over, due: begun.due, parts, unitPrices: begun.unitPrices };
  const basis = [made && [...made.sawn, ...made.delivered], products, order.amended];
  const { preview, refusal, current, again } = usePreview(amendment, basis);
  const [list, setList] = useState<{ input: ListInput; product?: string } | null>(null);
  const [added, setAdded] = useState("");
  useIncoming((input) => setList({ input }));
  const isIdle = preview?.changes.length === 0 && begun.due === order.due;
  const buys = preview?.stock.some(({ toBuy, bars }) => toBuy && bars > 0);

  async function addProduct(name: string): Promise<void> {
    const { id: productId } = (await send("ensureProducts", { names: [name] }))[0]!;
    lines.add([{ productId, lines: [] }]);
    setAdded(productId);
  }

  function discard(): void {
    setBegun(id, undefined);
    if (!isIdle) notify(t("The amendment is discarded."), { label: t("Undo"), run: () => setBegun(id, begun) });
  }

  async function confirm(): Promise<void> {
    const { plans, after } = preview!;
    const result = await send("amendOrder", { ...amendment, plans, total: after.price!.total });
    if (!result.ok) {
      again();
      throw new Error(t("The stock or the saw's progress has changed. Check the new figures, and confirm again."));
    }
    setBegun(id, undefined);
    notify(
      status === "accepted"
        ? t("{number} is amended.", { number })
        : t(
            "{number} is amended, and the Saw screen shows the change. If the tablet works by files, send it a new work file.",
            {
              number,
            },
          ),
    );
  }

  function setUnitPrice(lineId: string, each: number | undefined): void {
    const { [lineId]: _before, ...others } = begun.unitPrices ?? {};
    setBegun(id, { ...begun, unitPrices: each === undefined ? others : { ...others, [lineId]: each } });
  }

  return (
    <>
      <div className="row">
        <h1>{t("Amend order {number}", { number })}</h1>
        <span className="muted">{[order.customer, order.reference].filter(Boolean).join(" · ")}</span>
        <div className="row push">
          <UndoButtons history={history} onChange={lines.setHistory} />
          <button type="button" onClick={() => setList({ input: null })}>
            {t("Import a revised list…")}
          </button>
        </div>
      </div>
      <div className="split amend">
        <div className="stack">
          <section className="card fields" aria-label={t("Terms")}>
            <DayField label={t("Due")} value={begun.due} required onChange={(due) => setBegun(id, { ...begun, due })} />
          </section>
          {typed.map(({ productId, rows }) => {
            const product = products.find((one) => one.id === productId);
            if (!product) return null;
            const own = parts.find((one) => one.productId === productId)!.lines;
            return (
              <section key={productId} className="card stack" aria-label={product.name}>
                <LineGrid
                  product={product}
                  rows={rows}
                  focused={added === productId}
                  result={{
                    heading: t("Sawn@@pieces"),
                    width: "64px",
                    cell: (row) => format.number(sawn.get(row.id as string) ?? 0),
                  }}
                  onChange={(next, step) => lines.editProduct(productId, next, step)}
                  onPasteList={(input) => setList({ input, product: product.name })}
                  onRemove={() => lines.removeProduct(productId)}
                />
                <DepthAsk product={product} lines={own} />
                <StandsIn lines={own} onWithdraw={() => lines.replace(withoutStandIn(parts, productId).parts)} />
                {!order.parts.some((part) => part.productId === productId) && (
                  <div className="fields">
                    <May send="updateProduct" readable>
                      <ProductFields product={product} currency={order.price!.currency} />
                    </May>
                  </div>
                )}
              </section>
            );
          })}
          <section className="card row quote-add">
            <ProductPicker label={t("Add a product")} onPick={(name) => attempt(() => addProduct(name))} />
          </section>
        </div>
        <section className="card stack beside" aria-label={t("Effect")} aria-busy={!current}>
          <div className="row">
            <h2>{t("What it changes")}</h2>
            <button type="button" className="push" onClick={discard}>
              {t("Discard")}
            </button>
            <Action
              className="primary"
              disabled={!preview || isIdle || lines.faulty || preview.unplaced.length > 0}
              waiting={!current}
              run={confirm}
            >
              {buys ? t("Confirm, and buy the bars") : t("Confirm the amendment")}
            </Action>
          </div>
          {(lines.faulty || refusal) && (
            <p className="note bad row" role="alert">
              {lines.faulty ? MISTYPED : refusal}
              {begun.over !== (order.amended?.times ?? 0) && (
                <Action run={() => beginAmending(order)}>{t("Start again")}</Action>
              )}
            </p>
          )}
          {!preview && !refusal && <p className="muted">{t("Calculating…")}</p>}
          {isIdle && (
            <p className="muted">
              {t(
                "Change the lines or the due date, or import the customer's revised list. Agreed prices stay, and pieces already sawn are still charged.",
              )}
            </p>
          )}
          {preview && !isIdle && !lines.faulty && (
            <div className={current ? "stack" : "stack stale"}>
              <AmendEffect
                preview={preview}
                onStandIn={(offer) => current && lines.replace(withStandIn(preview.wanted, offer).parts)}
                onUnitPrice={setUnitPrice}
              />
            </div>
          )}
        </section>
      </div>
      {list && made && (
        <QuoteImport
          {...list}
          present={{ parts, made, isIssued: true, onReplace: lines.replace }}
          onTake={lines.add}
          onClose={() => setList(null)}
        />
      )}
    </>
  );
}
