// oxlint-disable jsx-a11y/interactive-supports-focus -- the focus is held by the input in the cursor's cell
import "./grid.css";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useId, useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from "react";
import { t } from "../../../words/t";
import { headingOf, isMistyped, textOf } from "../controls/codecs";
import { Head, type Heading } from "./Head";
import { Questions } from "./Questions";
import { faultOf, isBlank, isPressed, type Draft, type GridColumn, type Place } from "./sheet";
import { useCursor, type Sheet } from "./use-cursor";

interface GridProps<Row> extends Sheet<Row> {
  /** A row to light up and bring into view. */
  lit?: number;
  /** Beside a row's number. */
  sign?: (row: Draft<Row>) => ReactNode;
  /** A last column that is worked out, not typed. */
  result?: { heading: string; width: string; cell: (row: Draft<Row>, at: number) => ReactNode };
  /** More rows than this scroll. */
  rowsInView?: number;
}

const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 36 : 28;
const KEYS = t("Escape, then Tab, leaves the table. Ctrl+Delete removes a row.");

const overflows = ({ scrollWidth, clientWidth }: Element): boolean => scrollWidth > clientWidth;

/** Gives a cell that is too narrow its text as a tooltip. The line under the grid serves keys and fingers. */
function titleIfCut({ currentTarget: text }: MouseEvent<HTMLElement>): void {
  text.title = overflows(text.parentElement!) ? text.textContent : "";
}

/** Rows edited as in a spreadsheet. The one input sits in the cursor's cell with its text selected, so typing replaces it. */
export function Grid<Row>({ lit, sign, result, rowsInView = 12, ...sheet }: GridProps<Row>): ReactNode {
  const { label, columns, rows, maxRows, onChange } = sheet;
  const [focused, setFocused] = useState(false);
  const cursor = useCursor(sheet, focused);
  const { place, block, typing } = cursor;
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const [headHeight, setHeadHeight] = useState(ROW_HEIGHT);
  const [isCut, setCut] = useState(false);
  const count = Math.min(rows.length + 1, maxRows);
  const list = useVirtualizer({
    count,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    scrollMargin: headHeight,
    scrollPaddingStart: headHeight,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), place.row])].sort((a, b) => a - b),
  });

  // The input is made anew in each cell that the cursor visits.
  useLayoutEffect(() => {
    if (focused) input.current?.focus();
  }, [focused, place.row, place.column]);
  useLayoutEffect(() => {
    if (focused && !typing) input.current?.select();
  });
  useEffect(() => {
    if (focused && input.current) setCut(overflows(input.current));
  }, [focused, place.row, place.column, cursor.text]);
  useEffect(() => {
    if (lit !== undefined && lit >= 0) list.scrollToIndex(lit);
  }, [lit, list]);

  function press(event: MouseEvent, to: Place): void {
    if (event.button !== 0 || (typing && event.target === input.current)) return;
    event.preventDefault();
    if (to.column < 0) cursor.selectRow(to.row, event.shiftKey);
    else cursor.moveTo(to, event.shiftKey);
    const { left, width } = event.currentTarget.getBoundingClientRect();
    if (isPressed(columns[to.column]) && !event.shiftKey) cursor.toggle(to, event.clientX < left + width / 2);
    setFocused(true);
  }

  function cell(row: Draft<Row>, at: Place, column: GridColumn<Row>): ReactNode {
    const { key, codec, heading, placeholder } = column;
    const here = at.row === place.row && at.column === place.column;
    const selected =
      focused && at.row >= block.top && at.row <= block.bottom && at.column >= block.left && at.column <= block.right;
    const fault = here && typing ? undefined : faultOf(columns, row, column);
    const hint = isBlank(columns, row)
      ? at.column === 0 && at.row === rows.length
        ? t("add…")
        : undefined
      : placeholder;
    const faced = isPressed(column) && !isMistyped(row[key]) && !(here && typing);
    return (
      <div
        key={at.column}
        role="gridcell"
        className={faced ? "flag" : codec.kind === "figure" ? "figure" : undefined}
        aria-selected={selected}
        aria-invalid={fault !== undefined}
        title={fault}
        onMouseDown={(event) => press(event, at)}
        onMouseEnter={(event) => event.buttons === 1 && focused && !typing && cursor.moveTo(at, true)}
        onDoubleClick={() => !isPressed(column) && cursor.edit()}
      >
        {faced && column.face && <span className="face">{column.face(row)}</span>}
        {faced && !column.face && <span className="tick" data-on={row[key] === true} />}
        {(!here || !focused) && (
          <span className={row[key] === undefined ? "hint" : undefined} aria-hidden={here} onMouseEnter={titleIfCut}>
            {textOf(codec, row[key], "show") || hint}
          </span>
        )}
        {here && (
          <input
            ref={input}
            aria-label={t("{heading}, row {row} of {label}", { heading, row: at.row + 1, label })}
            aria-invalid={fault !== undefined}
            aria-describedby={id}
            autoComplete="off"
            spellCheck={false}
            enterKeyHint="enter"
            inputMode={isPressed(column) ? "none" : undefined}
            data-typing={typing !== null}
            placeholder={hint}
            value={cursor.text}
            onChange={(event) => cursor.type(event.target.value)}
            onKeyDown={cursor.onKeyDown}
            onCopy={cursor.onCopy}
            onCut={cursor.onCopy}
            onPaste={cursor.onPaste}
            onFocus={() => setFocused(true)}
            onBlur={() => {
              setFocused(false);
              cursor.endTyping();
            }}
          />
        )}
      </div>
    );
  }

  const headings: Heading[] = [
    { text: t("Row"), width: count > 99 ? "58px" : "44px", unseen: true },
    ...columns.map(({ heading, codec, width }) => ({ text: headingOf(heading, codec), width, className: codec.kind })),
    ...(result ? [{ text: result.heading, width: result.width, className: "figure" }] : []),
    { text: t("Remove"), width: `${ROW_HEIGHT}px`, unseen: true },
  ];
  const current = columns[place.column]!;
  const fault = typing ? undefined : faultOf(columns, rows[place.row] ?? {}, current);
  return (
    <div>
      <div
        ref={frame}
        role="grid"
        className="grid"
        aria-label={label}
        aria-rowcount={count + 1}
        aria-multiselectable
        style={{
          maxHeight: (rowsInView + 0.5) * ROW_HEIGHT + headHeight,
          lineHeight: `${ROW_HEIGHT - 1}px`,
          scrollPaddingTop: headHeight,
        }}
      >
        <Head headings={headings} onHeight={setHeadHeight} />
        <div role="rowgroup" style={{ height: count * ROW_HEIGHT }}>
          {list.getVirtualItems().map(({ index }) => {
            const row = rows[index] ?? {};
            return (
              <div
                key={index}
                role="row"
                aria-rowindex={index + 2}
                className={index === lit ? "lit" : undefined}
                style={{ top: index * ROW_HEIGHT }}
              >
                <div role="rowheader" onMouseDown={(event) => press(event, { row: index, column: -1 })}>
                  {sign?.(row)}
                  <span className="push">{index + 1}</span>
                </div>
                {columns.map((column, at) => cell(row, { row: index, column: at }, column))}
                {result && (
                  <div role="gridcell" className="figure result">
                    {index < rows.length && result.cell(row, index)}
                  </div>
                )}
                <div role="gridcell" className="remove">
                  {index < rows.length && (
                    <button
                      type="button"
                      className="quiet"
                      tabIndex={-1}
                      aria-label={t("Remove row {row}", { row: index + 1 })}
                      onClick={() => onChange(rows.toSpliced(index, 1))}
                    >
                      ✕
                    </button>
                  )}
                </div>
              </div>
            );
          })}
        </div>
      </div>
      <p id={id} className={`grid-foot small ${fault ? "fault" : "muted"}`}>
        {fault ?? (focused && (isCut && !isPressed(current) ? cursor.text : (current.help ?? KEYS)))}
      </p>
      {cursor.asking && <Questions {...sheet} />}
    </div>
  );
}
