import { useMemo, type ReactNode } from "react";
import { LIMITS } from "../../model/job";
import { useFormat } from "../common/format";
import { Field } from "../controls/Field";
import { Swatch } from "../drawing/Legend";
import { pieceColumns } from "../grid/columns";
import { Grid } from "../grid/Grid";
import { cutColumns, stockColumns, type JobDraft, type Read } from "./draft";
import type { JobList } from "./JobImport";
import { PARAMETERS, type Parameter } from "./parameters";
import { usePointed } from "./pointed";
import { editJob } from "./store";

interface JobInputsProps {
  draft: JobDraft;
  read: Read;
  onImport: (list: JobList) => void;
}

export function JobInputs({ draft, read, onImport }: JobInputsProps): ReactNode {
  const format = useFormat();
  const pointed = usePointed((state) => state.pointed);
  const columns = useMemo(
    () => ({ stock: stockColumns(format), pieces: pieceColumns(format), cut: cutColumns(format) }),
    [format],
  );
  const field = (key: Parameter): ReactNode => (
    <Field
      key={key}
      {...PARAMETERS[key]}
      codec={PARAMETERS[key].codec(format)}
      value={draft.parameters[key]}
      fault={read.parameterFaults[key]}
      onInput={(entry) => editJob({ parameters: { ...draft.parameters, [key]: entry } }, key)}
    />
  );
  const heading = (title: string, kind: JobList["kind"]): ReactNode => (
    <div className="row">
      <h2>{title}</h2>
      <button type="button" className="quiet push" onClick={() => onImport({ kind, input: null })}>
        Import {title.toLowerCase()}…
      </button>
    </div>
  );
  return (
    <div className="card beside job-inputs">
      {heading("Stock", "stock")}
      <Grid
        label="Stock"
        columns={columns.stock}
        rows={draft.stock}
        maxRows={LIMITS.stockRows}
        rowsInView={6}
        lit={read.rows.stock[pointed?.stock ?? -1]}
        onChange={(stock, step) => editJob({ stock }, step)}
        onPasteList={(input) => onImport({ kind: "stock", input })}
      />
      {heading("Pieces", "cuts")}
      <Grid
        label="Pieces"
        columns={columns.pieces}
        rows={draft.pieces}
        maxRows={LIMITS.pieceRows}
        lit={read.rows.pieces[pointed?.piece ?? -1]}
        sign={({ length }) => typeof length === "number" && <Swatch length={length} />}
        onChange={(pieces, step) => editJob({ pieces }, step)}
        onPasteList={(input) => onImport({ kind: "cuts", input })}
      />
      <div className="stack">
        <div className="fields job-saw">{(["kerf", "trim", "minOffcut"] as const).map(field)}</div>
        <details>
          <summary>Costs and bundles</summary>
          <div className="stack">
            <p className="muted small">
              Each cost is the length of scrap that it is worth. With none, the plan wastes the least steel.
            </p>
            <div className="fields">
              {(["setup", "offcutFixed", "offcutRate", "offcutUse", "freeKerfs"] as const).map(field)}
            </div>
            <p className="muted small">
              The bundles that the saw can hold, size 1 among them. With no rows it holds any, and cuts cost nothing.
            </p>
            <Grid
              label="Bundle sizes"
              columns={columns.cut}
              rows={draft.cut}
              maxRows={LIMITS.bundleSize}
              onChange={(cut, step) => editJob({ cut }, step)}
            />
          </div>
        </details>
      </div>
    </div>
  );
}
