// A job as it is being typed, and the way to and from a whole one.
import { LIMITS, type Costs, type Job, type PieceRow, type Saw, type StockRow } from "../../../model/job";
import { describeFault, JobError, parseJob, type JobFault } from "../../../model/job-file";
import { isMitred } from "../../../model/mitre";
import { mitreOfRow, pieceIn, planeFor } from "../../../model/planes";
import { t } from "../../../words/t";
import { formatFor, type Format } from "../../kit/common/format";
import { flagCodec, isMistyped, lengthCodec, numberCodec } from "../../kit/controls/codecs";
import { angleCells, angleColumns, mitreOf, type AngleCells } from "../columns/angle-columns";
import { bundleSizeColumn, lengthColumn, pieceColumns } from "../columns/columns";
import { faultsOf, isBlank, type Draft, type GridColumn } from "../../kit/grid/sheet";
import { LOT_COLUMN, lotNames, NOT_FROM_COLUMN, readBarred, type LotCell, type NotFromCell } from "./lots";
import { PARAMETERS, type Parameter } from "./parameters";
import { sectionDraft, sectionsOf, type SectionDraft, type Sections } from "./section";

export interface CutRow {
  size: number;
  cost: number;
}

type Square = Pick<PieceRow, "length" | "quantity" | "tight" | "mark">;
type PieceCells = Square & AngleCells & NotFromCell;

/** The columns that are shown only when wanted. */
export interface Extras {
  angles: boolean;
  lots: boolean;
}

const ALL: Extras = { angles: true, lots: true };

/** Kept in the browser between visits, so it is a released format. */
export interface JobDraft {
  name: string;
  stock: Draft<StockRow & LotCell>[];
  pieces: Draft<PieceCells>[];
  parameters: Draft<Record<Parameter, number>>;
  /** With no rows, the saw holds any bundle and cuts cost nothing. */
  cut: Draft<CutRow>[];
  section?: SectionDraft;
}

export const EMPTY_DRAFT: JobDraft = { name: "", stock: [], pieces: [], parameters: { kerf: 3 }, cut: [], section: {} };

export const stockColumns = (format: Format, { lots }: Extras): GridColumn<StockRow & LotCell>[] => [
  lengthColumn(format),
  {
    key: "quantity",
    heading: t("Quantity"),
    codec: numberCodec(format, { least: 1, most: LIMITS.bars, whole: true }),
    width: "minmax(58px, 0.8fr)",
    placeholder: t("any@@quantity"),
    help: t("Leave it empty if there are as many as needed."),
  },
  {
    key: "offcut",
    heading: t("Offcut"),
    codec: flagCodec("offcut", t("Offcut")),
    width: "52px",
    help: t("An offcut has one end sawn already. Space ticks it."),
  },
  {
    key: "surcharge",
    heading: t("Surcharge"),
    codec: { ...lengthCodec(format, { zero: true }), unit: undefined, show: format.total },
    width: "minmax(67px, 0.9fr)",
    help: t("Counts as this much scrap per bar, so that the row is used last."),
  },
  ...(lots ? [LOT_COLUMN] : []),
];

export const jobPieceColumns = (
  format: Format,
  { angles, lots }: Extras,
  sections: Sections,
): GridColumn<PieceCells>[] => [
  ...pieceColumns(format),
  ...(angles ? angleColumns(format, (plane) => sections[plane ?? "web"].depth) : []),
  ...(lots ? [NOT_FROM_COLUMN] : []),
];

export const cutColumns = (format: Format): GridColumn<CutRow>[] => [
  bundleSizeColumn(format),
  {
    key: "cost",
    heading: t("Cost of a cut"),
    codec: lengthCodec(format, { zero: true }),
    width: "1.3fr",
    placeholder: "0",
  },
];

export function draftOf(job: Job): JobDraft {
  const { name, stock, pieces, saw, section } = job;
  const { cut, minOffcut, ...costs } = job.costs;
  const lots = lotNames(job);
  return {
    name,
    stock: stock.map((row, at) => ({
      ...row,
      quantity: row.quantity ?? undefined,
      surcharge: row.surcharge || undefined,
      lot: lots.get(at),
    })),
    pieces: pieces.map((row) => ({
      length: row.length,
      quantity: row.quantity,
      tight: row.tight,
      mark: row.mark || undefined,
      ...angleCells(mitreOfRow(job, row)),
      notFrom: row.barred?.map((at) => lots.get(at)).join(", ") || undefined,
    })),
    section: section && sectionDraft(name, section),
    parameters: { ...saw, ...costs, minOffcut: minOffcut ?? undefined },
    cut: Object.entries(cut ?? {}).map(([size, cost]) => ({ size: Number(size), cost })),
  };
}

export interface Read {
  /** Null while there are faults. */
  job: Job | null;
  /** Sentences that name the cell or field. */
  faults: string[];
  /** The faults of parameters that their text alone does not show. */
  parameterFaults: Partial<Record<Parameter, string>>;
  /** The plane of the mitres, if there are any. */
  plane: keyof Sections | null;
  /** Lots that a piece is barred from and no stock row names. */
  unknownLots: string[];
  /** For each row of the job, its row in the draft, where blank rows count too. */
  rows: { stock: number[]; pieces: number[] };
}

const usedRows = <Row>(columns: GridColumn<Row>[], rows: Draft<Row>[]): number[] =>
  [...rows.keys()].filter((at) => !isBlank(columns, rows[at]));

function sentenceOf(fault: JobFault): string {
  const [group, key] = fault.path;
  if (key === "cut") return t("Bundle sizes {message}", { message: fault.message });
  if (key === undefined && group === "pieces") return t("The pieces {message}", { message: fault.message });
  if (key === undefined || !(key in PARAMETERS)) return describeFault(fault);
  return t("{field} {fault}", { field: PARAMETERS[key as Parameter].label, fault: fault.message });
}

export function readDraft(draft: JobDraft, sections = sectionsOf(draft.name, draft.section)): Read {
  // Entries are read as they are typed, so the unit plays no part here.
  const format = formatFor("mm");
  const [ofStock, ofPieces, ofCut] = [
    stockColumns(format, ALL),
    jobPieceColumns(format, ALL, sections),
    cutColumns(format),
  ];
  const rows = { stock: usedRows(ofStock, draft.stock), pieces: usedRows(ofPieces, draft.pieces) };
  const cut = draft.cut.filter((row) => !isBlank(ofCut, row));
  const lines = rows.pieces.map((at) => {
    const row = draft.pieces[at]!;
    const { length, quantity, tight = false, mark = "" } = row as Partial<Square> & Pick<Square, "length">;
    return { length, quantity: typeof quantity === "number" ? quantity : 1, tight, mark, ...mitreOf(row) };
  });
  const plane = planeFor(lines);
  const stock = rows.stock.map((at) => draft.stock[at]!);
  const { barred, unknown } = readBarred(
    stock,
    rows.pieces.map((at) => draft.pieces[at]!),
  );
  const about = { rows, plane: lines.some(isMitred) ? plane : null, unknownLots: unknown };
  const depth = about.plane && draft.section?.depth?.[plane];
  const faults = [
    ...faultsOf(t("Stock"), ofStock, draft.stock),
    ...faultsOf(t("Pieces"), ofPieces, draft.pieces),
    ...Object.entries(draft.parameters).flatMap(([key, entry]) =>
      isMistyped(entry) ? t("{what}: {why}", { what: PARAMETERS[key as Parameter].label, why: entry.error }) : [],
    ),
    ...(isMistyped(depth) ? [t("The section's depth: {error}", { error: depth.error })] : []),
    ...faultsOf(t("Bundle sizes"), ofCut, draft.cut),
  ];
  if (new Set(cut.map((row) => row.size)).size < cut.length) faults.push(t("Bundle sizes: a size is listed twice"));
  if (faults.length > 0) return { job: null, faults, parameterFaults: {}, ...about };

  const { kerf, trim, freeKerfs, grip, ...costs } = draft.parameters as Partial<Saw & Costs>;
  try {
    const job = parseJob({
      name: draft.name,
      stock: stock.map(({ lot: _lot, ...row }) => row),
      pieces: lines.map((line, at) => ({
        ...pieceIn(plane, line),
        ...(barred[at]!.length > 0 && { barred: barred[at] }),
      })),
      saw: { kerf, trim, freeKerfs, ...(grip && { grip }) },
      ...(about.plane && { section: sections[plane] }),
      costs: { ...costs, cut: cut.length > 0 ? Object.fromEntries(cut.map((row) => [row.size, row.cost ?? 0])) : null },
    });
    return { job, faults, parameterFaults: {}, ...about };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    const parameterFaults = Object.fromEntries(
      error.faults.map(({ path, message }) => [path[1], t("It {message}", { message })]),
    );
    return { job: null, faults: error.faults.map(sentenceOf), parameterFaults, ...about };
  }
}
