import { useState, type ReactNode } from "react";
import { useLocation } from "wouter";
import { dayOf } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { ImportDialog, type ListInput } from "../../parts/import/ImportDialog";
import { Take, type Importing } from "../../parts/import/Take";
import { useMatches } from "../../parts/import/use-matches";
import { useLive, workshop } from "../../parts/records/database";
import { ProductPicker } from "../../parts/records/ProductPicker";
import { sendWithUndo } from "../../parts/records/undo";

function IntoHistory({ list }: { list: Importing<"past"> }): ReactNode {
  const format = useFormat();
  const [address, go] = useLocation();
  const [unnamed, setUnnamed] = useState("");
  const [today] = useState(() => dayOf(Date.now()));
  const { lines } = list.reading;
  const matches = useMatches(lines);
  const rows = lines
    .filter(({ date }) => date <= today)
    .map(({ product, date, length, quantity, tight }) => ({
      product: product ? matches.meantBy(product) : unnamed,
      day: date,
      length,
      quantity,
      tight,
    }));

  async function take(): Promise<void> {
    const done = `Added to the history: ${format.count(rows.length, "row")}. Stock is as it was.`;
    const made = await sendWithUndo("importPastOrders", { name: list.name, rows }, done);
    matches.remember();
    if (!made.some(({ productId }) => address === `/advice/${productId}`)) go(`/advice/${made[0]!.productId}`);
  }

  return (
    <>
      {matches.fields}
      {lines.some(({ product }) => product === "") && (
        <ProductPicker label={`Rows that name no product are ${unnamed || "of"}`} onPick={setUnnamed} />
      )}
      {rows.length < lines.length && (
        <p className="note">
          Left out, as their date is still to come: {format.count(lines.length - rows.length, "row")}.
        </p>
      )}
      <Take list={list} primary disabled={rows.length === 0 || rows.some(({ product }) => product === "")} run={take}>
        Add {format.count(rows.length, "row")} to the history
      </Take>
    </>
  );
}

export function PastImport(props: { input: ListInput; onClose: () => void }): ReactNode {
  return (
    <ImportDialog kind="past" {...props}>
      {(list) => <IntoHistory list={list} />}
    </ImportDialog>
  );
}

/** The lists that a product's past orders came from. */
export function PastLists({ productId }: { productId: string }): ReactNode {
  const format = useFormat();
  const lists = useLive(() => workshop.read((store) => store.find("pastOrdersOf", productId)), [productId]);
  if (!lists?.length) return null;
  return (
    <details>
      <summary>Imported past orders ({format.count(lists.length, "list")})</summary>
      {lists.map(({ id, name, at, rows }) => (
        <p key={id} className="row">
          {name}
          <span className="muted">
            {format.count(rows.length, "row")}, {format.moment(at)}
          </span>
          <Action className="quiet push" run={() => sendWithUndo("removePastOrders", { id }, "The list is removed.")}>
            Remove<span className="unseen"> {name}</span>
          </Action>
        </p>
      ))}
    </details>
  );
}
