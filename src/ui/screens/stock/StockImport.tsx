import { useState, type ReactNode } from "react";
import { headsArrival } from "../../../files/export-words";
import type { PriceLine, StockLine } from "../../../files/lines";
import { t } from "../../../words/t";
import { dayOf } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Check } from "../../kit/controls/Check";
import { ImportDialog, type ListInput } from "../../parts/import/ImportDialog";
import { Take, type Importing } from "../../parts/import/Take";
import { useMatches } from "../../parts/import/use-matches";
import { UnnamedRows } from "../../parts/records/UnnamedRows";
import { send } from "../../parts/records/database";
import { priceRows, stockRows } from "./import-rows";

type Kind = "stock" | "prices";

function IntoStock({ list, asPrices }: { list: Importing<Kind>; asPrices?: () => void }): ReactNode {
  const format = useFormat();
  const { kind, columns } = list.reading;
  const [unnamed, setUnnamed] = useState("");
  const matches = useMatches(list.reading.lines);
  const lines = list.reading.lines.map((line) => ({
    ...line,
    product: line.product ? matches.meantBy(line.product) : unnamed,
  }));
  const [today] = useState(() => dayOf(Date.now()));
  const past = lines.some((line) => "date" in line && line.date !== null && line.date < today);
  // In our own exports a day that has passed is an overdue delivery; elsewhere it is most often the day of receipt.
  const [here, setHere] = useState(!columns.some(({ heading }) => headsArrival(heading)));
  const nameless = lines.filter(({ product }) => product === "").length;

  async function take(): Promise<void> {
    const rows =
      kind === "stock" ? stockRows(lines as StockLine[], here ? today : "") : priceRows(lines as PriceLine[]);
    const { id, products } = await send("importRows", { name: list.name, rows });
    matches.remember();
    const made = products.filter(({ before }) => before === null).length;
    notify(
      t("Imported {count, plural, one {# product} other {# products}}, {made} of them new.", {
        count: products.length,
        made: format.number(made),
      }),
      {
        label: t("Undo"),
        run: () => send("undoImport", { id }),
      },
    );
  }

  return (
    <>
      {matches.fields}
      <UnnamedRows lines={list.reading.lines} product={unnamed} onPick={setUnnamed} />
      {past && <Check label={t("Bars with a past date have arrived")} checked={here} onChange={setHere} />}
      {asPrices && lines.length === 0 && (
        <button type="button" className="primary" onClick={asPrices}>
          {t("Read it as a price list")}
        </button>
      )}
      <Take list={list} primary disabled={nameless > 0} run={take}>
        {kind === "stock"
          ? t("Add {count, plural, one {# row} other {# rows}} to stock", { count: lines.length })
          : t("Take {count, plural, one {# row} other {# rows}}", { count: lines.length })}
      </Take>
    </>
  );
}

export function StockImport(props: { kind: Kind; input: ListInput; onClose: () => void }): ReactNode {
  const [kind, setKind] = useState(props.kind);
  // What is dropped or pasted on the page is first read as stock.
  const asPrices = kind === "stock" && props.input !== null ? () => setKind("prices") : undefined;
  return (
    <ImportDialog key={kind} {...props} kind={kind}>
      {(list) => <IntoStock list={list} asPrices={asPrices} />}
    </ImportDialog>
  );
}
