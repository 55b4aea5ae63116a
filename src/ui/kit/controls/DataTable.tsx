import { createSortedRowModel, rowSortingFeature, sortFn_alphanumeric, sortFn_basic } from "@tanstack/react-table";
import { tableFeatures, useTable, type ColumnDef, type SortingState } from "@tanstack/react-table";
import { isValidElement, useMemo, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { useFormat } from "../common/format";

export interface Column<Row> {
  /** Unique in its table. */
  heading: string;
  cell: (row: Row) => ReactNode;
  /** Makes the column sortable. Undefined sorts last. */
  sortBy?: (row: Row) => number | string | undefined;
  /** Aligned as numbers are. */
  figure?: boolean;
  /** For a column of buttons, whose heading only a screen reader needs. */
  unseen?: boolean;
}

interface DataTableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: Row[];
  keyOf: (row: Row, at: number) => string;
  isCurrent?: (row: Row) => boolean;
  /** The first order, by heading. */
  sorting?: SortingState;
  /** Shows every row at once, for a list that is fetched a page at a time. */
  all?: boolean;
}

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });
const ROWS_AT_ONCE = 100;
const ARROWS = { asc: "▲", desc: "▼" };
const ORDERS = { asc: "ascending", desc: "descending" } as const;

/** Whether a cell, or the link that fills it, is a number such as Q-0042, which browsers would break at its hyphen. */
const isNumber = (node: ReactNode): boolean =>
  isValidElement<{ children?: ReactNode }>(node)
    ? isNumber(node.props.children)
    : typeof node === "string" && /^(?=.*\d)\S{1,24}$/.test(node);

/** A table to read and sort. A long one shows more on request. */
export function DataTable<Row extends object>(props: DataTableProps<Row>): ReactNode {
  const { label, columns, rows, keyOf, isCurrent, sorting = [], all } = props;
  const format = useFormat();
  const [asked, setShown] = useState(ROWS_AT_ONCE);
  const shown = all ? rows.length : asked;
  const definitions = useMemo(
    () =>
      columns.map(({ heading, sortBy, figure }): ColumnDef<typeof features, Row> => ({
        id: heading,
        accessorFn: (row) => sortBy?.(row),
        enableSorting: sortBy !== undefined,
        sortFn: figure ? sortFn_basic : sortFn_alphanumeric,
        sortDescFirst: false,
        sortUndefined: "last",
      })),
    [columns],
  );
  const table = useTable({ features, columns: definitions, data: rows, getRowId: keyOf, initialState: { sorting } });
  const classOf = ({ figure }: Column<Row>): string | undefined => (figure ? "figure" : undefined);

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll a wide table
    <div className="table-frame" tabIndex={columns.some((column) => column.sortBy) ? undefined : 0}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => {
              const sorter = table.getColumn(column.heading)!;
              const order = sorter.getIsSorted();
              return (
                <th key={column.heading} className={classOf(column)} aria-sort={order ? ORDERS[order] : undefined}>
                  {column.sortBy ? (
                    <button type="button" onClick={sorter.getToggleSortingHandler()}>
                      {column.heading} {order && <span aria-hidden>{ARROWS[order]}</span>}
                    </button>
                  ) : (
                    <span className={column.unseen ? "unseen" : undefined}>{column.heading}</span>
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {table
            .getRowModel()
            .rows.slice(0, shown)
            .map(({ id, original }) => (
              <tr key={id} className={isCurrent?.(original) ? "current" : undefined}>
                {columns.map((column) => {
                  const cell = column.cell(original);
                  return (
                    <td key={column.heading} className={classOf(column) ?? (isNumber(cell) ? "nowrap" : undefined)}>
                      {cell}
                    </td>
                  );
                })}
              </tr>
            ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <button type="button" className="quiet" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          {t("Show more ({count} left)", { count: format.number(rows.length - shown) })}
        </button>
      )}
    </div>
  );
}
