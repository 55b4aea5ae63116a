import { useRef, type ReactNode } from "react";
import { t } from "../../../words/t";
import { COVER } from "../common/cover";
import { redo, undo, type History } from "../common/history";
import { useKeys } from "../common/use-keys";

interface UndoProps<T> {
  history: History<T>;
  onChange: (history: History<T>) => void;
}

/** Undo and redo, with their usual keys anywhere on the screen or the dialog that holds them. */
export function UndoButtons<T>({ history, onChange }: UndoProps<T>): ReactNode {
  const ref = useRef<HTMLFieldSetElement>(null);
  useKeys((event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (document.querySelector(COVER) !== ref.current!.closest("dialog")) return;
    if ((event.target as Element).matches("[data-own-undo], textarea")) return;
    event.preventDefault();
    onChange(key === "y" || event.shiftKey ? redo(history) : undo(history));
  });
  return (
    <fieldset ref={ref} className="choice" aria-label={t("History@@undo")}>
      <button
        type="button"
        title={t("Ctrl+Z")}
        disabled={history.past.length === 0}
        onClick={() => onChange(undo(history))}
      >
        {t("Undo")}
      </button>
      <button
        type="button"
        title={t("Ctrl+Y")}
        disabled={history.future.length === 0}
        onClick={() => onChange(redo(history))}
      >
        {t("Redo")}
      </button>
    </fieldset>
  );
}
