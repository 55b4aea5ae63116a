import { useEffect, useState, type ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import { ROLES, type Role } from "../../../files/read/reading";
import { CODE_PAGES, columnName, textOf, type Cell } from "../../../files/sheet";
import type { Measure } from "../../../model/length-text";
import { useFormat } from "../../kit/common/format";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import type { Preview } from "./use-reading";

const ROLE_NAMES: Record<Role, string> = {
  ignore: "(not used)",
  product: "Product",
  size: "Size",
  grade: "Grade",
  length: "Length",
  inches: "Inches to add",
  unit: "Unit",
  finishedLength: "Finished length",
  quantity: "Quantity",
  tolerance: "Tolerance",
  mark: "Mark",
  note: "Note",
  angle: "Angle",
  direction: "Angle direction",
  count: "Quantity of this size",
  offcut: "Offcut",
  location: "Location",
  heat: "Heat",
  number: "Offcut number",
  date: "Arrives",
  price: "Price",
  kgPerMetre: "Weight per length",
  name: "Name",
  account: "Account",
  address: "Address",
  postcode: "Postcode",
  town: "Town",
  delivery: "Deliver to",
  deliveryLine: "Deliver to, next line",
  contact: "Contact",
  phone: "Phone",
  email: "Email",
  language: "Language",
  taxNumber: "Tax number",
  taxRate: "Tax rate",
  terms: "Terms",
  discount: "Discount",
};
const MEASURES: Record<Measure, string> = { mm: "mm", cm: "cm", m: "m", in: "inches", ft: "feet" };
const MARKS = { "": "None seen", ".": "Point: 2.5", ",": "Comma: 2,5" };
const DATE_ORDERS = { dmy: "Day first", mdy: "Month first" };
const SAMPLE_ROWS = 2;
const MOST_COLUMNS = 60;

function Columns({ preview }: { preview: Preview<ListKind> }): ReactNode {
  const { file, sheet, reading, correct } = preview;
  const below = (reading.headerRow ?? 0) + 1;
  const first = Math.max(below, preview.many ? 0 : (reading.questions[0]?.row ?? reading.lines[0]?.row ?? 0));
  const { codePage } = reading;
  const [sample, setSample] = useState<Cell[][]>([]);
  useEffect(
    () => void file.cells(sheet, first, SAMPLE_ROWS, codePage).then(setSample, () => undefined),
    [file, sheet, first, codePage],
  );
  const roles = Object.fromEntries(
    ROLES[reading.kind].map((role) => [role, role === "date" && reading.kind === "past" ? "Date" : ROLE_NAMES[role]]),
  );
  const columns = reading.columns.slice(0, MOST_COLUMNS);
  return (
    <div className="table-frame">
      <table className="table import-columns" aria-label="Columns">
        <thead>
          <tr>
            {columns.map(({ heading, role }, at) => (
              <th key={at}>
                <Select<Role>
                  label={`${columnName(at)}${heading && `: ${heading}`}`}
                  options={roles}
                  value={role}
                  onChange={(chosen) => correct({ roles: { [at]: chosen } })}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="muted">
          {sample.map((cells, row) => (
            <tr key={row}>
              {columns.map((_, at) => (
                <td key={at}>{textOf(cells[at])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The sheet, unit, header and columns as they are understood, each open to correction. */
export function Corrections({ preview }: { preview: Preview<ListKind> }): ReactNode {
  const format = useFormat();
  const { file, sheet, many, reading, correct } = preview;
  const choices = preview.choicesOf(sheet);
  const sheets = file.sheets.flatMap(({ name, hidden, fixed }, at) =>
    fixed ? [] : [[at, hidden ? `${name} (hidden)` : name]],
  );
  const corrected = (preview.remembered || Object.keys(preview.choices).length > 0) && (
    <p className="row muted">
      {preview.remembered && "Read with your corrections to an earlier list under this header."}
      <button type="button" onClick={preview.startOver}>
        Drop the corrections
      </button>
    </p>
  );
  if (file.job || sheets.length === 0) return corrected;
  return (
    <>
      {file.likely.length > 1 && !many && (
        <p className="note warn row">
          {file.likely.length} sheets hold such a list. Only the one chosen here is taken.
          <button type="button" onClick={() => preview.answer({ answers: { sheet: "all" } })}>
            Take all {file.likely.length}
          </button>
        </p>
      )}
      <div className="fields">
        {(sheets.length > 1 || many) && (
          <Select
            label={many ? "How this list is read" : "Sheet"}
            options={Object.fromEntries(sheets)}
            value={String(sheet)}
            onChange={(at) => preview.setSheet(Number(at))}
          />
        )}
        {reading.kind !== "customers" && (
          <>
            <Select
              label={reading.unitStated ? "Lengths are in" : "Lengths are assumed in"}
              options={MEASURES}
              value={reading.unit}
              onChange={(unit) => correct({ unit })}
            />
            <Select
              label="Decimal mark"
              options={MARKS}
              value={reading.decimal ?? ""}
              onChange={(mark) => correct({ decimal: mark || undefined })}
            />
          </>
        )}
        {reading.codePage && (
          <Select
            label="Code page"
            options={CODE_PAGES}
            value={reading.codePage}
            onChange={(codePage) => correct({ codePage })}
          />
        )}
        {reading.dateOrder && (
          <Select
            label="Dates"
            options={DATE_ORDERS}
            value={reading.dateOrder}
            onChange={(dateOrder) => correct({ dateOrder })}
          />
        )}
        {(reading.form === "table" || choices.headerRow !== undefined) && (
          <Field
            label="Header in row"
            codec={numberCodec(format, { least: 1, most: file.sheets[sheet]!.rows, whole: true })}
            value={reading.headerRow ?? undefined}
            placeholder="no header"
            onCommit={(row) => correct({ headerRow: row ?? null })}
          />
        )}
      </div>
      {reading.form === "table" && <Columns preview={preview} />}
      {corrected}
    </>
  );
}
