import { useId, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { messageOf } from "../common/notices";
import { entryOf, headingOf, isMistyped, textOf, type Codec, type Entry } from "./codecs";

interface FieldProps<T> {
  label: string;
  codec: Codec<T>;
  value: Entry<T>;
  /** Called on each keystroke, with mistyped text too. For drafts that keep it. */
  onInput?: (entry: Entry<T>) => void;
  /** Called on leaving the field or on Enter, if it holds something new that can be read. A rejection is shown on it. */
  onCommit?: (value: T | undefined) => unknown;
  /** Refuses an empty field. */
  required?: boolean;
  /** What an empty field stands for. */
  placeholder?: string;
  help?: ReactNode;
  /** A fault that the text alone does not show. */
  fault?: string;
  disabled?: boolean;
  /** Where the focus starts. */
  first?: boolean;
}

/** One labelled value, with its help and its fault. */
export function Field<T>(props: FieldProps<T>): ReactNode {
  const { label, codec, value, onInput, onCommit, required, placeholder, help, disabled } = props;
  const id = useId();
  // What was typed stays until the value or its unit changes from outside.
  const [typed, setTyped] = useState<{ text: string; stands: string; left: boolean; refused?: string } | null>(null);
  const stored = textOf(codec, value);
  if (typed && typed.stands !== stored) setTyped(null);
  const read = (text: string): Entry<T> =>
    entryOf(codec, text) ?? (required ? { typed: text, error: t("Enter a value") } : undefined);
  const entry = typed ? read(typed.text) : value;
  const fault = typed && !typed.left ? undefined : isMistyped(entry) ? entry.error : (typed?.refused ?? props.fault);

  function type(text: string): void {
    setTyped({ text, stands: onInput ? textOf(codec, read(text)) : stored, left: false });
    onInput?.(read(text));
  }

  function commit(): void {
    if (!typed || typed.left) return;
    const unchanged = !isMistyped(entry) && textOf(codec, entry) === stored;
    setTyped(unchanged ? null : { ...typed, left: true });
    if (isMistyped(entry) || unchanged) return;
    Promise.resolve(onCommit?.(entry)).catch((error: unknown) =>
      setTyped({ ...typed, left: true, refused: messageOf(error) }),
    );
  }

  return (
    <div className="field">
      <label htmlFor={id}>{headingOf(label, codec)}</label>
      <input
        id={id}
        value={typed?.text ?? stored}
        placeholder={placeholder}
        disabled={disabled}
        autoComplete="off"
        inputMode={codec.kind === "figure" && codec.unit === "mm" ? "decimal" : undefined}
        data-own-undo={onCommit ? "" : undefined}
        data-first={props.first ? "" : undefined}
        aria-invalid={fault !== undefined}
        aria-describedby={`${id}-about`}
        onChange={(event) => type(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
      <div id={`${id}-about`} className="small">
        {fault && (
          <p className="fault" role="alert">
            {fault}
          </p>
        )}
        {help && <p className="muted">{help}</p>}
      </div>
    </div>
  );
}
