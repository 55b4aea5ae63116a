import { MM_PER, type Measure } from "../../model/length-text";
import { measureOf, type LengthUnit } from "../../model/units";
import { said, t } from "../../words/t";
import { readCustomers } from "../customers/read-customers";
import type { Shown } from "../formats/format";
import { FORMATS } from "../formats/formats";
import type { ListKind, SteelKind } from "../lines";
import { CODE_PAGES, columnNamed, isBlank, rowText, textOf, type Cell, type Sheet } from "../sheet";
import { columnsOf, fillRoles, isNumeric, rolesByContent, rolesByHeading, settleRoles, type Column } from "./columns";
import type { Notation } from "./figures";
import { isHeader, knownHeadings } from "./headings";
import { waiting } from "./inquiry";
import { noListBecause } from "./no-list";
import { readTable, type Table } from "./read-table";
import { readTyped } from "./read-typed";
import { ROLES, type Choices, type Reading, type Remembered, type Role } from "./reading";
import { heedRemarks, REMARKS } from "./remarks";
import { blocksOf, headingsKey, isKeyed, type Block } from "./tables";
import { Tally } from "./tally";
import { folded, looksLikeLength, unitInHeading, unitInRemark } from "./words";

export interface ReadOptions {
  /** Assumed where nothing names a unit: millimetres, unless given. */
  unit?: LengthUnit;
  choices?: Choices;
  /** By header signature. */
  memory?: Record<string, Remembered>;
}

const SAMPLE_ROWS = 200;

export const decoded = (sheet: Sheet, { codePage }: Choices): Sheet =>
  codePage && sheet.coding ? sheet.coding.reopen(codePage) : sheet;

function edited(sheet: Sheet, edits: Record<string, string> = {}): Sheet {
  const rows = [...sheet.rows];
  for (const [address, text] of Object.entries(edits)) {
    const [, letters = "", row] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
    const [cells, column] = [rows[Number(row) - 1], columnNamed(letters)];
    if (cells)
      rows[Number(row) - 1] = Array.from({ length: Math.max(cells.length, column + 1) }, (_, at) =>
        at === column ? text : (cells[at] ?? ""),
      );
  }
  return { ...sheet, rows };
}

const sampleOf = (rows: Cell[][], { from, to }: Block): Cell[][] =>
  rows
    .slice(from, Math.min(to, from + 10 * SAMPLE_ROWS))
    .filter((row) => row.some((cell) => /\d/.test(textOf(cell))))
    .slice(0, SAMPLE_ROWS);

function keyedRoles(columns: Column[], kind: ListKind): Role[] {
  const roles: Role[] = ["ignore", "length", "quantity", kind === "cuts" ? "mark" : "ignore"];
  return columns.map(({ at }) => roles[at] ?? "ignore");
}

/** A unit that a remark names, or a heading that we have no word for. */
function remarkedUnit(rows: Cell[][], first: number, lengthColumn: number): Measure | undefined {
  const near = [...rows.slice(0, first).toReversed(), ...rows.slice(first, first + 20), ...rows.slice(-20)];
  const remarks = near.filter((row) => !row.some(looksLikeLength) && !(isHeader(row) && knownHeadings(row) > 1));
  const bracketed = remarks.map((row) => /[([].*/.exec(textOf(row[lengthColumn]))?.[0] ?? "");
  return (
    remarks.map((row) => unitInRemark(rowText(row))).find(Boolean) ??
    (first === 0 ? bracketed.map(unitInHeading).find(Boolean) : undefined)
  );
}

type Understood = Pick<Reading, "form" | "format" | "headerRow" | "signature" | "columns"> & { notation?: Notation };

/** What a format makes of a row gives way where the user has chosen other columns for a role. */
function unlessCorrected(meant: Table["meant"], roles: Role[], guessed: Role[]): Table["meant"] {
  const corrected = new Set<string>(roles.flatMap((role, at) => (role === guessed[at] ? [] : [role, guessed[at]!])));
  if (!meant || corrected.size === 0) return meant;
  return (cells, row) =>
    meant(cells, row).map((given) =>
      Object.fromEntries(Object.entries(given).filter(([role]) => !corrected.has(role))),
    );
}

function readTables<Kind extends SteelKind>(
  tally: Tally<Kind>,
  blocks: Block[],
  main: Block,
  keyed: boolean,
  memory: ReadOptions["memory"],
): Understood {
  const {
    sheet: { rows },
    kind,
    inquiry,
  } = tally;
  const mainKey = headingsKey(main.headings);
  const signature = main.header === null ? null : `${kind}:${mainKey}`;
  const remembered = (signature && memory?.[signature]) || {};
  inquiry.choices.roles = { ...remembered.roles, ...inquiry.choices.roles };
  const understood: Understood = {
    form: keyed ? "keyed" : "table",
    headerRow: main.header === null ? null : main.header + 1,
    signature,
    columns: [],
  };
  const skipAll = (from: number, to: number, reason: string): void => {
    for (let at = from; at < to; at++) tally.skip(at, reason);
  };

  const groups = new Map<string, Block[]>([[mainKey, []]]);
  for (const block of blocks) {
    const key = headingsKey(block.headings);
    if (block !== main && block.header === null) skipAll(block.from, block.to, said(REMARKS.above));
    else if (block !== main && block.foreign) skipAll(block.header!, block.to, t("Part of another table"));
    else {
      if (block !== main)
        skipAll(block.header!, block.from, key === mainKey ? t("The header again") : t("The header of another table"));
      else if (block.header !== null) skipAll(block.header + 1, block.from, t("Part of the header"));
      if (!groups.get(key)?.push(block)) groups.set(key, [block]);
    }
  }

  for (const [key, group] of groups) {
    const [first, own] = [group[0]!, key === mainKey];
    const columns = columnsOf(first.headings, sampleOf(rows, first));
    const mmPerUnit = MM_PER[inquiry.choices.unit ?? tally.assumedUnit];
    const guessed =
      first.header !== null
        ? rolesByHeading(columns, kind)
        : keyed
          ? keyedRoles(columns, kind)
          : rolesByContent(columns, kind, mmPerUnit);
    if (own && first.header !== null) fillRoles(columns, guessed, kind, mmPerUnit, inquiry);
    if (keyed) guessed[0] = "ignore";
    const shown: Shown = { sheet: tally.sheet, headings: columns.map(({ heading }) => folded(heading)), columns };
    const format =
      kind === "cuts" && first.header !== null ? FORMATS.tables.find(({ claims }) => claims(shown)) : undefined;
    format?.cast?.(shown, guessed);
    if (own) understood.format = format?.name;
    const offered: readonly (Role | undefined)[] = own ? ROLES[kind] : [];
    const roles = guessed.map((role, at) =>
      offered.includes(inquiry.choices.roles?.[at]) ? inquiry.choices.roles![at]! : role,
    );
    if (own) understood.columns = columns.map(({ heading, at }) => ({ heading, role: roles[at]! }));
    const place = (first.header ?? rows.findIndex((row) => row.some(looksLikeLength))) + 1;
    if (!settleRoles(columns, roles, kind, place, inquiry, own)) {
      const reason = !own
        ? t("Part of another table")
        : inquiry.questions.size > 0
          ? waiting()
          : t("No column holds a length");
      for (const { from, to } of group) skipAll(from, to, reason);
      continue;
    }
    const alike =
      roles.includes("product") === understood.columns.some(({ role }) => role === "product") &&
      roles.includes("quantity");
    const headed = unitInHeading(first.headings[roles.indexOf("length")] ?? "");
    const notation = readTable(tally, {
      blocks: group,
      headings: first.headings,
      roles,
      keyed,
      angles: format?.angles,
      meant: tally.holds("cuts")
        ? unlessCorrected(format?.rows?.({ ...shown, roles }, tally), roles, guessed)
        : undefined,
      remembered: own ? remembered : {},
      chosenUnit: headed ? (own ? (inquiry.choices.unit ?? remembered.unit) : undefined) : inquiry.choices.unit,
      remarkedUnit: remarkedUnit(rows, first.from, roles.indexOf("length")),
      vet:
        own || alike
          ? undefined
          : () => inquiry.confirm(`table:${key}`, { row: place }, t("another table starts here. Take its rows too?")),
    });
    if (own) understood.notation = notation;
  }
  return understood;
}

/** A sentence in a mail can pass for a header. What follows it shows whether it is one. */
function isTabular(sample: Cell[][]): boolean {
  const typed = sample.filter((row) => {
    const [first = "", ...others] = row.filter((cell) => !isBlank(cell));
    // A decimal comma splits "8 x 2,4 m" in two.
    return (
      (others.length === 0 || (others.length === 1 && /^\d+ ?c?m\b/.test(textOf(others[0])))) &&
      /\d\D+\d/.test(textOf(first).slice(0, 200)) &&
      !looksLikeLength(first)
    );
  });
  return typed.length * 2 <= sample.length;
}

function understand<Kind extends SteelKind>(tally: Tally<Kind>, memory: ReadOptions["memory"]): Understood {
  const {
    sheet: { rows },
    kind,
    inquiry: { choices },
  } = tally;
  const records = FORMATS.records.find(({ name }) => name === tally.sheet.records);
  if (records) {
    if (tally.holds("cuts"))
      records.read(
        tally,
        rows.map(([line]) => (typeof line === "string" ? line : "")),
      );
    return { form: "records", format: records.name, headerRow: null, signature: null, columns: [] };
  }
  const blocks = blocksOf(rows, kind, choices.headerRow);
  const headed = blocks.filter((block) => block.header !== null && sampleOf(rows, block).length > 0);
  const readable = (block: Block): boolean =>
    rolesByHeading(columnsOf(block.headings, []), kind).includes(kind === "prices" ? "price" : "length");
  const main =
    headed.find((block) => block.header! + 1 === choices.headerRow) ??
    headed.find((block) => !block.foreign && readable(block)) ??
    headed.find((block) => !block.foreign) ??
    headed[0];
  const keyed = kind !== "prices" && isKeyed(rows, main !== undefined);
  if (main && (choices.headerRow || isTabular(sampleOf(rows, main))))
    return readTables(tally, blocks, main, keyed, memory);
  const whole: Block = { header: null, headings: [], from: 0, to: rows.length, foreign: false };
  const columns = columnsOf([], sampleOf(rows, whole));
  if (keyed || (columns.length > 1 && columns.some(isNumeric) && isTabular(sampleOf(rows, whole))))
    return readTables(tally, [whole], whole, keyed, memory);
  return { form: "typed", headerRow: null, signature: null, columns: [], notation: readTyped(tally) };
}

function askCodePage({ sheet, inquiry }: Tally<ListKind>): void {
  const options = (sheet.coding?.rivals ?? []).map(({ page, sample }) => ({
    label: `${said(CODE_PAGES[page]!)}: ${sample}`,
    choices: { codePage: page },
  }));
  if (options.length > 1)
    inquiry.raise(
      "code-page",
      { row: 1 },
      t("the file does not name its code page. Which of these reads right?"),
      options,
    );
}

function refusalOf(sheet: Sheet, reading: Reading, { headerRow, roles = {}, answers }: Choices): string | undefined {
  if (reading.form === "records")
    return reading.kind === "cuts"
      ? undefined
      : t("This is a {format} file, which lists pieces to cut", { format: reading.format });
  const overruled = answers?.list === "take" || headerRow !== undefined || Object.keys(roles).length > 0;
  const cause = reading.kind === "cuts" && !overruled ? noListBecause(sheet, reading as Reading<"cuts">) : undefined;
  return cause && t("This is not a cut list: {cause}", { cause });
}

/** Reads a sheet as one kind of list. Call it again with the user's choices until no question is left. */
export function readList<Kind extends ListKind>(
  opened: Sheet,
  kind: Kind,
  { unit = "mm", choices = {}, memory }: ReadOptions = {},
): Reading<Kind> {
  const sheet = edited(decoded(opened, choices), choices.edits);
  const tally = new Tally(sheet, kind, measureOf(unit), { ...choices });
  const { inquiry } = tally;
  if (sheet.notice) inquiry.notices.add(sheet.notice);
  askCodePage(tally);
  const steel = tally as Tally<ListKind> as Tally<SteelKind>;
  const { notation, ...understood }: Understood =
    kind === "customers" && !sheet.records
      ? readCustomers(tally as Tally<ListKind> as Tally<"customers">, memory)
      : understand(steel, memory);
  if (kind !== "customers") heedRemarks(steel);
  if (choices.bareUnit && !choices.unit && notation && notation.unitIs !== "stated")
    return readList(opened, kind, { unit, memory, choices: { ...choices, unit: choices.bareUnit } });
  const byRow = (a: { row: number }, b: { row: number }): number => a.row - b.row;
  const reading: Reading<Kind> = {
    kind,
    ...understood,
    codePage: sheet.coding?.page,
    unit: understood.form === "records" ? "mm" : (notation?.unit ?? choices.unit ?? tally.assumedUnit),
    unitStated: understood.form === "records" || notation?.unitIs === "stated",
    decimal: notation?.decimal ?? null,
    dateOrder: notation?.dateOrder ?? null,
    lines: tally.lines.sort(byRow),
    skipped: tally.skipped.sort(byRow),
    questions: [...inquiry.questions.values()].sort(byRow),
    doubts: [...inquiry.doubts.values()],
    notices: [...inquiry.notices],
    warning: inquiry.warning,
  };
  const refusal = inquiry.questions.has("code-page") ? undefined : refusalOf(sheet, reading, inquiry.choices);
  return refusal
    ? { ...reading, refusal, lines: [], skipped: [], questions: [], doubts: [], notices: [], warning: undefined }
    : reading;
}

/** The sheets that hold such a list, by their place in the workbook. Those with a header outrank those without. */
export function likelySheets(sheets: Sheet[], kind: ListKind): number[] {
  if (sheets.length === 1) return [0];
  const ranks = sheets.map((sheet) => {
    const { lines, questions, headerRow } = readList({ ...sheet, rows: sheet.rows.slice(0, SAMPLE_ROWS) }, kind);
    if (lines.length + questions.length === 0) return 0;
    const namedOtherwise = /^(?:stock|lager|bestand|invent)/i.test(sheet.name) !== (kind === "stock");
    return (sheet.hidden ? 0 : 4) + (headerRow === null ? 0 : 2) + (namedOtherwise ? 0.5 : 1);
  });
  const best = Math.max(...ranks);
  return ranks.flatMap((rank, at) => (rank === best && best > 0 ? at : []));
}
