import { useEffect, useState, type ReactNode } from "react";
import type { CutLine, StockLine } from "../../../files/lines";
import { LIMITS } from "../../../model/job";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Select } from "../../kit/controls/Select";
import { angleCells } from "../../parts/columns/angle-columns";
import { ImportDialog, type ListInput } from "../../parts/import/ImportDialog";
import { Take, type Importing } from "../../parts/import/Take";
import type { JobDraft } from "../../parts/job/draft";
import { editJob, openJob, useJob } from "../../parts/job/store";

export interface JobList {
  kind: "cuts" | "stock";
  input: ListInput;
}

// A job's pieces have no note, so it goes to the saw in the mark.
const pieceRow = ({ length, quantity, tight, mark, note, ...mitre }: CutLine): JobDraft["pieces"][number] => ({
  length,
  quantity,
  tight,
  mark: [mark, note].filter(Boolean).join(" ") || undefined,
  ...angleCells(mitre),
});

const stockRow = ({ length, quantity, offcut }: StockLine): JobDraft["stock"][number] => ({
  length,
  offcut,
  quantity: quantity ?? undefined,
});

/** The stock that a list of keyed rows holds beside its pieces. */
function useKeyedStock({ file, sheet, many, reading, choices }: Importing<JobList["kind"]>): StockLine[] {
  const [stock, setStock] = useState<StockLine[]>([]);
  const { form, kind, unit } = reading;
  const keyed = form === "keyed" && kind === "cuts" && !many;
  useEffect(() => {
    if (!keyed) return;
    file.read(sheet, "stock", { choices: { ...choices, unit } }).then(
      ({ lines, questions }) => setStock(questions.length === 0 ? lines : []),
      () => undefined,
    );
  }, [file, sheet, choices, unit, keyed]);
  return keyed ? stock : [];
}

function IntoJob({ list }: { list: Importing<JobList["kind"]> }): ReactNode {
  const format = useFormat();
  const { draft, example } = useJob((history) => history.present);
  const { kind, lines } = list.reading;
  const products = [...new Set(lines.map((line) => line.product))];
  const [chosen, choose] = useState(draft.name);
  const product = products.includes(chosen) ? chosen : (products[0] ?? "");
  const own = lines.filter((line) => line.product === product);
  const count = own.length;
  const keyedStock = useKeyedStock(list);
  const { job } = list.file;
  const what = kind === "cuts" ? "pieces" : "stock";

  function take(add: boolean): void {
    const stock = kind === "stock" ? (own as StockLine[]) : keyedStock;
    const next = {
      ...(stock.length > 0 && { stock: [...(add ? draft.stock : []), ...stock.map(stockRow)] }),
      ...(kind === "cuts" && { pieces: [...(add ? draft.pieces : []), ...(own as CutLine[]).map(pieceRow)] }),
    };
    if ((next.stock?.length ?? 0) > LIMITS.stockRows || (next.pieces?.length ?? 0) > LIMITS.pieceRows) {
      const [pieces, bars] = [format.number(LIMITS.pieceRows), format.number(LIMITS.stockRows)];
      throw new Error(
        t("Nothing was imported: a job holds at most {pieces} rows of pieces and {bars} of stock.", { pieces, bars }),
      );
    }
    const kept = example ? "" : draft.name;
    const name = add ? kept || product : product || kept;
    // A depth that was typed for another product would nest pieces that do not fit.
    const other = !add && kind === "cuts" && name !== draft.name;
    editJob({ ...next, name, ...(other && { section: { showFace: draft.section?.showFace } }) });
  }

  if (job) {
    return (
      <Take list={list} primary run={() => openJob(job)}>
        {t("Open the job, with its stock and costs")}
      </Take>
    );
  }
  return (
    <>
      {products.length > 1 && (
        <Select
          label={t("A cut list is for one product; a quote takes them all")}
          options={Object.fromEntries(products.map((name) => [name, name || t("(none named)")]))}
          value={product}
          onChange={choose}
        />
      )}
      {keyedStock.length > 0 && (
        <span>
          {t("Its {count, plural, one {# stock row} other {# stock rows}} will be taken too.", {
            count: keyedStock.length,
          })}
        </span>
      )}
      {draft[what].length > 0 && (
        <Take list={list} run={() => take(true)}>
          {kind === "cuts" ? t("Add to the pieces") : t("Add to the stock")}
        </Take>
      )}
      <Take list={list} primary run={() => take(false)}>
        {draft[what].length === 0
          ? t("Take {count, plural, one {# row} other {# rows}}", { count })
          : kind === "cuts"
            ? t("Replace the pieces with {count, plural, one {# row} other {# rows}}", { count })
            : t("Replace the stock with {count, plural, one {# row} other {# rows}}", { count })}
      </Take>
    </>
  );
}

export default function JobImport({ kind, input, onClose }: JobList & { onClose: () => void }): ReactNode {
  return (
    <ImportDialog kind={kind} input={input} onClose={onClose}>
      {(list) => <IntoJob list={list} />}
    </ImportDialog>
  );
}
