import { useRef, useState, type ReactNode } from "react";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { NOTHING_MADE } from "../../../workshop/quotes/reissue";
import type { Settings } from "../../../workshop/records";
import { attempt, notify } from "../../kit/common/notices";
import { Expired } from "../changes/Outcome";
import { QuoteOffers } from "../changes/StandIns";
import { useIncoming } from "../import/use-incoming";
import { UndoButtons } from "../../kit/controls/UndoButtons";
import type { ListInput } from "../import/ImportDialog";
import { ProductPicker } from "../records/ProductPicker";
import { send } from "../records/database";
import { Clashes } from "./Clashes";
import { PartCard } from "./PartCard";
import { PriceBar } from "./PriceBar";
import { QuoteFields } from "./QuoteFields";
import { QuoteImport } from "./QuoteImport";
import { linesOf, useLines } from "./use-lines";

interface QuoteEditorProps {
  view: QuoteView;
  settings: Settings;
  heading: (tools: ReactNode) => ReactNode;
  versions: ReactNode;
  onPrint: () => void;
}

/** A draft or an issued quote: each product planned against the free stock, and priced. */
export function QuoteEditor({ view, settings, heading, versions, onPrint }: QuoteEditorProps): ReactNode {
  const { quote, products } = view;
  const lines = useLines(quote);
  const typed = lines.history.present;
  const isDraft = quote.status === "draft";
  const [list, setList] = useState<{ input: ListInput; product?: string } | null>(null);
  const [added, setAdded] = useState("");
  const adding = useRef<HTMLElement>(null);
  const importList = (input: ListInput): void =>
    setList({ input, product: products.length === 1 ? products[0]!.name : "" });
  useIncoming((input) =>
    isDraft ? importList(input) : notify(t("To add lines to an issued quote, revise it first.")),
  );

  async function addProduct(name: string): Promise<void> {
    const { id } = (await send("ensureProducts", { names: [name] }))[0]!;
    lines.add([{ productId: id, lines: [] }]);
    setAdded(id);
  }

  function removeProduct(productId: string): void {
    lines.removeProduct(productId);
    adding.current!.focus({ preventScroll: true });
  }

  return (
    <>
      {heading(
        isDraft && (
          <>
            <UndoButtons history={lines.history} onChange={lines.setHistory} />
            <button type="button" onClick={() => importList(null)}>
              {t("Import a list…")}
            </button>
          </>
        ),
      )}
      <Clashes view={view} />
      <QuoteFields quote={quote} settings={settings} />
      <Expired view={view} settings={settings} />
      <QuoteOffers view={view} />
      {typed.length > 0 && <PriceBar view={view} faulty={lines.faulty} onPrint={onPrint} />}
      {versions}
      {typed.map(({ productId, rows }) => {
        const product = products.find(({ id }) => id === productId);
        const part = quote.parts.find((one) => one.productId === productId);
        if (!product || !part) return null;
        return (
          <PartCard
            key={productId}
            view={view}
            product={product}
            part={part}
            rows={rows}
            focused={added === productId}
            onChange={(next, step) => lines.editProduct(productId, next, step)}
            onPasteList={(input) => setList({ input, product: product.name })}
            onRemove={() => removeProduct(productId)}
          />
        );
      })}
      {isDraft && (
        <section ref={adding} tabIndex={-1} className="card row quote-add">
          <ProductPicker label={t("Add a product")} onPick={(name) => attempt(() => addProduct(name))} />
          <span className="muted">{t("Or import the customer's list: it can hold several products.")}</span>
        </section>
      )}
      {list && (
        <QuoteImport
          {...list}
          present={{
            parts: linesOf(typed),
            made: NOTHING_MADE,
            isIssued: quote.number !== "",
            onReplace: lines.replace,
          }}
          onTake={lines.add}
          onClose={() => setList(null)}
        />
      )}
    </>
  );
}
