import { useState, type ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import { columnName, textOf } from "../../../files/sheet";
import { t } from "../../../words/t";
import { attempt } from "../../kit/common/notices";
import type { Preview } from "./use-reading";

const focusFirst = (form: HTMLFormElement | null): void => form?.querySelector("input")?.focus();

/** The text of a row that is left out, and a way to put its cells right without going back to the file. */
export function RetypeRow({
  preview,
  row,
  part: sheet = preview.sheet,
  text,
}: {
  preview: Preview<ListKind>;
  row: number;
  part?: number;
  text: string;
}): ReactNode {
  const [open, setOpen] = useState<{ row: number; cells: Record<string, string> } | null>(null);

  async function load(): Promise<void> {
    const { edits, codePage } = preview.choicesOf(sheet);
    const [cells = []] = await preview.file.cells(sheet, row, 1, codePage);
    const width = sheet === preview.sheet ? preview.reading.columns.length : 0;
    const entries = Array.from({ length: Math.max(cells.length, width) }, (_, column) => {
      const address = columnName(column) + row;
      return [address, edits?.[address] ?? textOf(cells[column])] as const;
    });
    setOpen({ row, cells: Object.fromEntries(entries) });
  }

  if (open?.row !== row) {
    return (
      <span className="row">
        {text}
        <button
          type="button"
          className="quiet push"
          aria-label={t("Retype row {row}", { row })}
          onClick={() => attempt(load)}
        >
          {t("Retype")}
        </button>
      </span>
    );
  }
  return (
    <form
      ref={focusFirst}
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        // Only the cells that changed: a spreadsheet's number must not turn into text, whose decimal mark is in doubt.
        const typed = [...new FormData(event.currentTarget)] as [string, string][];
        preview.correct({ edits: Object.fromEntries(typed.filter(([at, value]) => value !== open.cells[at])) }, sheet);
        setOpen(null);
      }}
    >
      {Object.entries(open.cells).map(([address, value]) => (
        <input
          key={address}
          name={address}
          aria-label={t("Cell {address}", { address })}
          size={Math.min(50, Math.max(5, value.length + 2))}
          defaultValue={value}
        />
      ))}
      <button type="submit">{t("Read it again")}</button>
    </form>
  );
}
