import { useEffect, useState, type ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import { ROLES, type Role } from "../../../files/read/reading";
import { CODE_PAGES, columnName, textOf, type Cell } from "../../../files/sheet";
import type { Measure } from "../../../model/length-text";
import { said, t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { Select } from "../../kit/controls/Select";
import type { Preview } from "./use-reading";

const ROLE_NAMES: Record<Role, string> = {
  ignore: t("(not used)"),
  product: t("Product"),
  size: t("Size@@section"),
  grade: t("Grade"),
  length: t("Length"),
  inches: t("Inches to add"),
  unit: t("Unit"),
  finishedLength: t("Finished length"),
  quantity: t("Quantity"),
  tolerance: t("Tolerance"),
  mark: t("Mark"),
  note: t("Note"),
  angle: t("Angle"),
  direction: t("Angle direction"),
  count: t("Quantity of this size"),
  offcut: t("Offcut"),
  location: t("Location"),
  heat: t("Heat"),
  number: t("Offcut number"),
  date: t("Arrives"),
  price: t("Price"),
  kgPerMetre: t("Weight per length"),
  name: t("Name"),
  account: t("Account"),
  address: t("Address"),
  postcode: t("Postcode"),
  town: t("Town"),
  delivery: t("Deliver to"),
  deliveryLine: t("Deliver to, next line"),
  contact: t("Contact"),
  phone: t("Phone"),
  email: t("Email"),
  language: t("Language"),
  taxNumber: t("Tax number"),
  taxRate: t("Tax rate"),
  terms: t("Terms"),
  discount: t("Discount"),
};
const MEASURES: Record<Measure, string> = { mm: "mm", cm: "cm", m: "m", in: t("inches"), ft: t("feet") };
const MARKS = { "": t("None found"), ".": t("Point: 2.5"), ",": t("Comma: 2,5") };
const DATE_ORDERS = { dmy: t("Day first"), mdy: t("Month first") };
const PAGE_NAMES = Object.fromEntries(Object.entries(CODE_PAGES).map(([page, name]) => [page, said(name)]));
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
    ROLES[reading.kind].map((role) => [
      role,
      role === "date" && reading.kind === "past" ? t("Date") : ROLE_NAMES[role],
    ]),
  );
  const columns = reading.columns.slice(0, MOST_COLUMNS);
  return (
    <div className="table-frame">
      <table className="table import-columns" aria-label={t("Columns")}>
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
    fixed ? [] : [[at, hidden ? t("{sheet} (hidden)", { sheet: name }) : name]],
  );
  const corrected = (preview.remembered || Object.keys(preview.choices).length > 0) && (
    <p className="row muted">
      {preview.remembered && t("Read with your corrections to an earlier list under this header.")}
      <button type="button" onClick={preview.startOver}>
        {t("Reset the corrections")}
      </button>
    </p>
  );
  if (file.job || sheets.length === 0) return corrected;
  return (
    <>
      {file.likely.length > 1 && !many && (
        <p className="note warn row">
          {t("{count} sheets hold such a list. Only the one chosen here is taken.", { count: file.likely.length })}
          <button type="button" onClick={() => preview.answer({ answers: { sheet: "all" } })}>
            {t("Take all {count}", { count: file.likely.length })}
          </button>
        </p>
      )}
      <div className="fields">
        {(sheets.length > 1 || many) && (
          <Select
            label={many ? t("How this list is read") : t("Sheet@@workbook")}
            options={Object.fromEntries(sheets)}
            value={String(sheet)}
            onChange={(at) => preview.setSheet(Number(at))}
          />
        )}
        {reading.kind !== "customers" && (
          <>
            <Select
              label={reading.unitStated ? t("Lengths are in") : t("Lengths are assumed in")}
              options={MEASURES}
              value={reading.unit}
              onChange={(unit) => correct({ unit })}
            />
            <Select
              label={t("Decimal mark")}
              options={MARKS}
              value={reading.decimal ?? ""}
              onChange={(mark) => correct({ decimal: mark || undefined })}
            />
          </>
        )}
        {reading.codePage && (
          <Select
            label={t("Text encoding")}
            options={PAGE_NAMES}
            value={reading.codePage}
            onChange={(codePage) => correct({ codePage })}
          />
        )}
        {reading.dateOrder && (
          <Select
            label={t("Dates@@order")}
            options={DATE_ORDERS}
            value={reading.dateOrder}
            onChange={(dateOrder) => correct({ dateOrder })}
          />
        )}
        {(reading.form === "table" || choices.headerRow !== undefined) && (
          <Field
            label={t("Header in row")}
            codec={numberCodec(format, { least: 1, most: file.sheets[sheet]!.rows, whole: true })}
            value={reading.headerRow ?? undefined}
            placeholder={t("no header")}
            onCommit={(row) => correct({ headerRow: row ?? null })}
          />
        )}
      </div>
      {reading.form === "table" && <Columns preview={preview} />}
      {corrected}
    </>
  );
}
