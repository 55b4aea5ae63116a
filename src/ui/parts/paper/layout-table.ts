import type { Angles } from "../../../model/job";
import { sum } from "../../../model/sum";
import { outlineOf } from "../drawing/PiecePicture";
import type { Doc, DocCell, DocColumn } from "./document";
import type { Flow } from "./flow";
import { INK, leadingOf, rule, setLines, wrap, type Mark, type Style } from "./marks";

const BODY: Style = { size: 9 };
const HEAD: Style = { size: 8, bold: true };
const GROUP: Style = { size: 9.5, bold: true };
const PAD = { x: 5, y: 2.6 };
const PICTURE = { scale: 0.5, room: 27 };
/** A row of more lines may go on over the page. */
const LINES_KEPT_TOGETHER = 12;

const textIn = (cell: DocCell = ""): string => (typeof cell === "string" ? cell : cell.text);
const indentOf = (cell: DocCell = ""): number => (typeof cell === "string" ? 0 : PICTURE.room);

interface Placed extends DocColumn {
  at: number;
  x: number;
  width: number;
}

/** Figures get what they need. The columns of text share the rest, the narrowest being served first. */
function place(flow: Flow, { columns, groups }: Doc): Placed[] {
  const rows = groups.flatMap((group) => group.rows);
  const widest = (text: string, style: Style, apart: RegExp): number =>
    Math.max(...text.split(apart).map((part) => flow.measure(part, style)));
  const used = columns.flatMap((column, at): Placed[] => {
    const cells = rows.map((row) => row[at]).filter((cell) => textIn(cell) !== "");
    const width = cells.reduce(
      (most, cell) => Math.max(most, indentOf(cell) + widest(textIn(cell), BODY, /\n/)),
      widest(column.heading, HEAD, /\n/),
    );
    return cells.length > 0 || column.grows ? [{ ...column, at, x: 0, width: width + 2 * PAD.x }] : [];
  });
  const texts = used.filter(({ figure }) => !figure);
  let room = flow.width - sum(used.map(({ figure, width }) => (figure ? width : 0)));
  for (const [served, column] of texts.toSorted((a, b) => a.width - b.width).entries()) {
    column.width = Math.min(column.width, Math.max(room / (texts.length - served), 4 * PAD.x + PICTURE.room));
    room -= column.width;
  }
  const growing = used.find(({ grows }) => grows) ?? texts[0];
  if (growing) growing.width += Math.max(0, room);
  used.reduce((x, column) => (column.x = x) + column.width, flow.left);
  return used;
}

const picture = (angles: Angles, x: number, y: number): Mark => ({
  kind: "outline",
  points: outlineOf(angles).map(([across, down]) => [x + across * PICTURE.scale, y + 2.3 + down * PICTURE.scale]),
});

/** The table, with its headings and the name of its group on every page. `keep` is room to leave below its last row. */
export function setTable(flow: Flow, doc: Doc, continued: (heading: string) => string, keep: number): void {
  const columns = place(flow, doc);
  const { measure } = flow;
  let table: Mark[] = [];
  const broken = (row: readonly DocCell[], style: Style): string[][] =>
    columns.map(({ at, width }) => wrap(measure, textIn(row[at]), style, width - 2 * PAD.x - indentOf(row[at])));
  const linesIn = (cells: string[][]): number => Math.max(1, ...cells.map((lines) => lines.length));
  const heightOf = (lines: number, style: Style): number => lines * leadingOf(style) + 2 * PAD.y;

  function putRow(row: readonly DocCell[], cells: string[][], style: Style, first = true): void {
    const top = flow.y + PAD.y;
    const marks = columns.map(({ at, x, width, figure }, column): Mark => {
      const cell = row[at] ?? "";
      const from = figure ? x + width - PAD.x : x + PAD.x + indentOf(cell);
      const text = setLines(measure, cells[column]!, style, [from, top], figure ? "end" : "start");
      const drawn = typeof cell !== "string" && first ? [picture(cell.angles, x + PAD.x, top)] : [];
      return { kind: "group", role: style === HEAD ? "columnheader" : "cell", marks: [...drawn, ...text] };
    });
    table.push({ kind: "group", role: "row", marks });
    flow.y += heightOf(linesIn(cells), style);
    flow.add(rule(flow.left, flow.y, flow.width, style === HEAD));
  }

  function putHeadings(): void {
    const headings = doc.columns.map(({ heading }) => heading);
    const cells = broken(headings, HEAD);
    const box = { x: flow.left, y: flow.y, width: flow.width, height: heightOf(linesIn(cells), HEAD) };
    flow.add({ kind: "box", ...box, ink: INK.shade }, { kind: "group", role: "table", marks: (table = []) });
    putRow(headings, cells, HEAD);
  }

  const groupLines = (heading = ""): string[] => wrap(measure, heading, GROUP, flow.width - 2 * PAD.x).slice(0, 4);
  const groupHeight = (heading?: string): number => (heading ? heightOf(groupLines(heading).length, GROUP) + 4 : 0);

  function putGroup(heading?: string): void {
    if (!heading) return;
    const marks = setLines(measure, groupLines(heading), GROUP, [flow.left + PAD.x, flow.y + PAD.y + 4]);
    table.push({ kind: "group", role: "row", marks: [{ kind: "group", role: "cell", marks }] });
    flow.y += groupHeight(heading);
    flow.add(rule(flow.left, flow.y, flow.width));
  }

  const last = doc.groups.flatMap(({ rows }) => rows).at(-1);
  for (const { heading, rows } of doc.groups) {
    for (const [at, row] of rows.entries()) {
      let cells = broken(row, BODY);
      for (let first = true; first || cells.some((lines) => lines.length > 0); first = false) {
        const [opens, lines] = [at === 0 && first, Math.min(linesIn(cells), LINES_KEPT_TOGETHER)];
        const above = (opens ? groupHeight(heading) : 0) + (table.length === 0 ? heightOf(2, HEAD) : 0);
        const turned = flow.need(above + heightOf(lines, BODY) + (row === last ? keep : 0));
        if (turned || table.length === 0) putHeadings();
        if (opens || turned) putGroup(opens ? heading : heading && continued(heading));
        const fit = Math.max(1, Math.floor((flow.bottom - flow.y - 2 * PAD.y) / leadingOf(BODY) + 1e-6));
        putRow(
          row,
          cells.map((all) => all.slice(0, fit)),
          BODY,
          first,
        );
        cells = cells.map((all) => all.slice(fit));
      }
    }
  }
}
