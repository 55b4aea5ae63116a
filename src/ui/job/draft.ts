// A job as it is being typed, and the way to and from a whole one.
import { LIMITS, type Costs, type Job, type PieceRow, type Saw, type StockRow } from "../../model/job";
import { describeFault, JobError, parseJob, type JobFault } from "../../model/job-file";
import { formatFor, type Format } from "../common/format";
import { flagCodec, isMistyped, lengthCodec, numberCodec } from "../controls/codecs";
import { bundleSizeColumn, lengthColumn, pieceColumns } from "../grid/columns";
import { faultsOf, isBlank, type Draft, type GridColumn } from "../grid/sheet";
import { PARAMETERS, type Parameter } from "./parameters";

export interface CutRow {
  size: number;
  cost: number;
}

/** Kept in the browser between visits, so it is a released format. */
export interface JobDraft {
  name: string;
  stock: Draft<StockRow>[];
  pieces: Draft<PieceRow>[];
  parameters: Draft<Record<Parameter, number>>;
  /** With no rows, the saw holds any bundle and cuts cost nothing. */
  cut: Draft<CutRow>[];
}

export const EMPTY_DRAFT: JobDraft = { name: "", stock: [], pieces: [], parameters: { kerf: 3 }, cut: [] };

export const stockColumns = (format: Format): GridColumn<StockRow>[] => [
  lengthColumn(format),
  {
    key: "quantity",
    heading: "Quantity",
    codec: numberCodec(format, { least: 1, most: LIMITS.bars, whole: true }),
    width: "minmax(58px, 0.8fr)",
    placeholder: "any",
    help: "Leave it empty if there are as many as needed.",
  },
  {
    key: "offcut",
    heading: "Offcut",
    codec: flagCodec("offcut"),
    width: "52px",
    help: "An offcut has one end sawn already. Space ticks it.",
  },
  {
    key: "surcharge",
    heading: "Surcharge",
    codec: { ...lengthCodec(format, { zero: true }), unit: undefined, show: format.total },
    width: "minmax(67px, 0.9fr)",
    help: "Counts as this much scrap per bar, so that the row is used last.",
  },
];

export const cutColumns = (format: Format): GridColumn<CutRow>[] => [
  bundleSizeColumn(format),
  {
    key: "cost",
    heading: "Cost of a cut",
    codec: lengthCodec(format, { zero: true }),
    width: "1.3fr",
    placeholder: "0",
  },
];

export function draftOf({ name, stock, pieces, saw, costs: { cut, minOffcut, ...costs } }: Job): JobDraft {
  return {
    name,
    stock: stock.map((row) => ({ ...row, quantity: row.quantity ?? undefined, surcharge: row.surcharge || undefined })),
    pieces: pieces.map((row) => ({ ...row, mark: row.mark || undefined })),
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
  /** For each row of the job, its row in the draft, where blank rows count too. */
  rows: { stock: number[]; pieces: number[] };
}

const usedRows = <Row>(columns: GridColumn<Row>[], rows: Draft<Row>[]): number[] =>
  [...rows.keys()].filter((at) => !isBlank(columns, rows[at]));

function sentenceOf(fault: JobFault): string {
  const [group, key] = fault.path;
  if (key === "cut") return `Bundle sizes ${fault.message}`;
  if (key === undefined) return `The ${group} ${fault.message}`;
  return key in PARAMETERS ? `${PARAMETERS[key as Parameter].label} ${fault.message}` : describeFault(fault);
}

export function readDraft(draft: JobDraft): Read {
  // Entries are read as they are typed, so the unit plays no part here.
  const format = formatFor("mm");
  const [ofStock, ofPieces, ofCut] = [stockColumns(format), pieceColumns(format), cutColumns(format)];
  const rows = { stock: usedRows(ofStock, draft.stock), pieces: usedRows(ofPieces, draft.pieces) };
  const cut = draft.cut.filter((row) => !isBlank(ofCut, row));
  const faults = [
    ...faultsOf("Stock", ofStock, draft.stock),
    ...faultsOf("Pieces", ofPieces, draft.pieces),
    ...Object.entries(draft.parameters).flatMap(([key, entry]) =>
      isMistyped(entry) ? `${PARAMETERS[key as Parameter].label}: ${entry.error}` : [],
    ),
    ...faultsOf("Bundle sizes", ofCut, draft.cut),
  ];
  if (new Set(cut.map((row) => row.size)).size < cut.length) faults.push("Bundle sizes: a size is listed twice");
  if (faults.length > 0) return { job: null, faults, parameterFaults: {}, rows };

  const { kerf, trim, freeKerfs, ...costs } = draft.parameters as Partial<Saw & Costs>;
  try {
    const job = parseJob({
      name: draft.name,
      stock: rows.stock.map((at) => draft.stock[at]),
      pieces: rows.pieces.map((at) => ({ ...draft.pieces[at], quantity: draft.pieces[at]!.quantity ?? 1 })),
      saw: { kerf, trim, freeKerfs },
      costs: { ...costs, cut: cut.length > 0 ? Object.fromEntries(cut.map((row) => [row.size, row.cost ?? 0])) : null },
    });
    return { job, faults, parameterFaults: {}, rows };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    const parameterFaults = Object.fromEntries(error.faults.map(({ path, message }) => [path[1], `It ${message}`]));
    return { job: null, faults: error.faults.map(sentenceOf), parameterFaults, rows };
  }
}
