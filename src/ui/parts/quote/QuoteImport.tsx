import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { mitreKeys } from "../../../model/planes";
import { groupBy } from "../../../workshop/plans/cutting";
import { newId } from "../../../workshop/ids";
import { productKey } from "../../../workshop/stock/product-name";
import type { QuotePart } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { ImportDialog, type ListInput } from "../import/ImportDialog";
import { Take, type Importing } from "../import/Take";
import { useMatches } from "../import/use-matches";
import { ProductPicker } from "../records/ProductPicker";
import { send } from "../records/database";

export type ProductLines = Pick<QuotePart, "productId" | "lines">;

interface IntoQuoteProps {
  /** The product of rows that name none. */
  product?: string;
  onTake: (lists: ProductLines[]) => unknown;
}

function IntoQuote({ list, product, onTake }: IntoQuoteProps & { list: Importing<"cuts"> }): ReactNode {
  const format = useFormat();
  const { lines } = list.reading;
  const matches = useMatches(lines, true);
  const [unnamed, setUnnamed] = useState(product ?? "");
  const meantBy = (name: string): string => (name ? matches.meantBy(name) : unnamed);

  async function take(): Promise<void> {
    const groups = [...groupBy(lines, (line) => productKey(meantBy(line.product))).values()];
    if (groups.some((group) => group.length > LIMITS.pieceRows)) {
      throw new Error(`Nothing was imported: a product takes at most ${format.count(LIMITS.pieceRows, "line")}.`);
    }
    const products = await send("ensureProducts", { names: groups.map((group) => meantBy(group[0]!.product)) });
    matches.remember();
    await onTake(
      groups.map((group, at) => ({
        productId: products[at]!.id,
        lines: group.map(({ length, quantity, tight, mark, note, ...mitre }) => ({
          id: newId(),
          length,
          quantity,
          tight,
          mark,
          note,
          ...mitreKeys(mitre),
        })),
      })),
    );
  }

  return (
    <>
      {matches.fields}
      {lines.some((line) => line.product === "") && (
        <ProductPicker label={`Rows that name no product are ${unnamed || "of"}`} onPick={setUnnamed} />
      )}
      <Take list={list} primary disabled={lines.some((line) => !meantBy(line.product))} run={take}>
        Quote {format.count(lines.length, "line")}
      </Take>
    </>
  );
}

export function QuoteImport({
  input,
  onClose,
  ...into
}: IntoQuoteProps & { input: ListInput; onClose: () => void }): ReactNode {
  return (
    <ImportDialog kind="cuts" input={input} onClose={onClose}>
      {(list) => <IntoQuote list={list} {...into} />}
    </ImportDialog>
  );
}
