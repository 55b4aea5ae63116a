import { useMemo, useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { speech, t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { Field } from "../../kit/controls/Field";
import { Swatch } from "../../parts/drawing/Legend";
import { hasAngleCells } from "../../parts/columns/angle-columns";
import { Grid } from "../../kit/grid/Grid";
import { cutColumns, jobPieceColumns, stockColumns, type JobDraft, type Read } from "../../parts/job/draft";
import type { JobList } from "./JobImport";
import { JobSection } from "./JobSection";
import { PARAMETERS, type Parameter } from "../../parts/job/parameters";
import { usePointed } from "./pointed";
import type { Sections } from "../../parts/job/section";
import { editJob } from "../../parts/job/store";

interface JobInputsProps {
  draft: JobDraft;
  read: Read;
  sections: Sections;
  onImport: (list: JobList) => void;
}

/** Columns come when they hold something, and go only when the user says so: emptying a cell must not take it away. */
function useShown(needed: boolean): [boolean, (shown: boolean) => void] {
  const [shown, show] = useState(needed);
  if (needed && !shown) show(true);
  return [shown, show];
}

export function JobInputs({ draft, read, sections, onImport }: JobInputsProps): ReactNode {
  const format = useFormat();
  const pointed = usePointed((state) => state.pointed);
  const angled = draft.pieces.some(hasAngleCells);
  const barring = draft.stock.some(({ lot }) => lot) || draft.pieces.some(({ notFrom }) => notFrom);
  const [angles, showAngles] = useShown(angled);
  const [lots, showLots] = useShown(barring);
  const [limited] = useShown(barring || draft.parameters.grip !== undefined);
  const columns = useMemo(
    () => ({
      stock: stockColumns(format, { angles, lots }),
      pieces: jobPieceColumns(format, { angles, lots }, sections),
      cut: cutColumns(format),
    }),
    [format, angles, lots, sections],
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
  const heading = (title: string, action: string, kind: JobList["kind"]): ReactNode => (
    <div className="row">
      <h2>{title}</h2>
      <button type="button" className="quiet push" onClick={() => onImport({ kind, input: null })}>
        {action}
      </button>
    </div>
  );
  return (
    <div className="card beside job-inputs" data-angles={angles} data-lots={lots}>
      {heading(t("Stock"), t("Import stock…"), "stock")}
      <Grid
        label={t("Stock")}
        columns={columns.stock}
        rows={draft.stock}
        maxRows={LIMITS.stockRows}
        rowsInView={6}
        lit={read.rows.stock[pointed?.stock ?? -1]}
        onChange={(stock, step) => editJob({ stock }, step)}
        onPasteList={(input) => onImport({ kind: "stock", input })}
      />
      {heading(t("Pieces"), t("Import pieces…"), "cuts")}
      <Grid
        label={t("Pieces")}
        columns={columns.pieces}
        rows={draft.pieces}
        maxRows={LIMITS.pieceRows}
        lit={read.rows.pieces[pointed?.piece ?? -1]}
        sign={({ length }) => typeof length === "number" && <Swatch length={length} />}
        onChange={(pieces, step) => editJob({ pieces }, step)}
        onPasteList={(input) => onImport({ kind: "cuts", input })}
      />
      <div className="stack">
        {!angled && <Check label={t("Angles, for mitred pieces")} checked={angles} onChange={showAngles} />}
        {read.unknownLots.length > 0 && (
          <p className="note warn">
            {t("No stock row has the lot {lots}. Check “Not from”.", {
              lots: new Intl.ListFormat(speech().language, { type: "disjunction" }).format(read.unknownLots),
            })}
          </p>
        )}
        {read.plane && <JobSection draft={draft} plane={read.plane} />}
        <div className="fields level job-saw">{(["kerf", "trim", "minOffcut"] as const).map(field)}</div>
        <details open={limited}>
          <summary>{t("Grip and barred stock")}</summary>
          <div className="fields">
            {field("grip")}
            {barring ? (
              <p className="muted small">{t("No piece is cut from a lot that it names under “Not from”.")}</p>
            ) : (
              <Check label={t("Keep pieces off some lots")} checked={lots} onChange={showLots} />
            )}
          </div>
        </details>
        <details>
          <summary>{t("Costs and bundles")}</summary>
          <div className="stack">
            <p className="muted small">
              {t("Give each cost as the length of scrap that it is worth. Leave them empty to waste the least steel.")}
            </p>
            <div className="fields">
              {(["setup", "offcutFixed", "offcutRate", "offcutUse", "freeKerfs"] as const).map(field)}
            </div>
            <p className="muted small">
              {t(
                "List the bundle sizes that the saw can hold, including 1. With no rows, any size is allowed and cuts cost nothing.",
              )}
            </p>
            <Grid
              label={t("Bundle sizes")}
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
