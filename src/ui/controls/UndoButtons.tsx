import { useEffect, useEffectEvent, type ReactNode } from "react";
import { redo, undo, type History } from "../common/history";

interface UndoProps<T> {
  history: History<T>;
  onChange: (history: History<T>) => void;
}

/** Undo and redo, with their usual keys anywhere on the screen outside a dialog. */
export function UndoButtons<T>({ history, onChange }: UndoProps<T>): ReactNode {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (document.querySelector("dialog[open]")) return;
    event.preventDefault();
    onChange(key === "y" || event.shiftKey ? redo(history) : undo(history));
  });
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  return (
    <fieldset className="choice" aria-label="History">
      <button type="button" title="Ctrl+Z" disabled={history.past.length === 0} onClick={() => onChange(undo(history))}>
        Undo
      </button>
      <button
        type="button"
        title="Ctrl+Y"
        disabled={history.future.length === 0}
        onClick={() => onChange(redo(history))}
      >
        Redo
      </button>
    </fieldset>
  );
}
