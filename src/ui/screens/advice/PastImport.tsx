import { useState, type ReactNode } from "react";
import { useLocation } from "wouter";
import { t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { ImportDialog, type ListInput } from "../../parts/import/ImportDialog";
import { Take, type Importing } from "../../parts/import/Take";
import { useMatches } from "../../parts/import/use-matches";
import { useLive, workshop } from "../../parts/records/database";
import { UnnamedRows } from "../../parts/records/UnnamedRows";
import { sendWithUndo } from "../../parts/records/undo";

function IntoHistory({ list }: { list: Importing<"past"> }): ReactNode {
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
    const done = t("Added to the history: {count, plural, one {# row} other {# rows}}. Stock is unchanged.", {
      count: rows.length,
    });
    const made = await sendWithUndo("importPastOrders", { name: list.name, rows }, done);
    matches.remember();
    if (!made.some(({ productId }) => address === `/advice/${productId}`)) go(`/advice/${made[0]!.productId}`);
  }

  return (
    <>
      {matches.fields}
      <UnnamedRows lines={lines} product={unnamed} onPick={setUnnamed} />
      {rows.length < lines.length && (
        <p className="note">
          {t("Left out, being dated in the future: {count, plural, one {# row} other {# rows}}.", {
            count: lines.length - rows.length,
          })}
        </p>
      )}
      <Take list={list} primary disabled={rows.length === 0 || rows.some(({ product }) => product === "")} run={take}>
        {t("Add {count, plural, one {# row} other {# rows}} to the history", { count: rows.length })}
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
      <summary>
        {t("Imported past orders ({count, plural, one {# list} other {# lists}})", { count: lists.length })}
      </summary>
      {lists.map(({ id, name, at, rows }) => (
        <p key={id} className="row">
          {name}
          <span className="muted">
            {t("{count, plural, one {# row} other {# rows}}", { count: rows.length })}, {format.moment(at)}
          </span>
          <Action
            className="quiet push"
            run={() => sendWithUndo("removePastOrders", { id }, t("The list is removed."))}
          >
            {t("Remove")}
            <span className="unseen"> {name}</span>
          </Action>
        </p>
      ))}
    </details>
  );
}
