import "./sharing.css";
import { useId, useState, type InputHTMLAttributes, type ReactNode } from "react";
import { LIMITS } from "../../../sync/protocol";
import { t } from "../../../words/t";
import { messageOf } from "../../kit/common/notices";

type InputProps = { label: string; help?: string; onText?: (text: string) => void };

/** A plain field that the browser's password manager understands. */
export function Input({
  label,
  help,
  onText,
  ...input
}: InputProps & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        required
        aria-describedby={`${id}-help`}
        onChange={(event) => onText?.(event.target.value)}
        {...input}
      />
      <p id={`${id}-help`} className="muted small">
        {help}
      </p>
    </div>
  );
}

export function NewPassword({ label, onText }: InputProps): ReactNode {
  return (
    <Input
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={LIMITS.shortestPassword}
      help={t("At least {count} characters.", { count: LIMITS.shortestPassword })}
      onText={onText}
    />
  );
}

interface FormProps {
  title: string;
  action: string;
  /** Gets its fields by name. If it throws, the reason is shown. */
  onSubmit: (fields: Record<string, string>) => Promise<unknown>;
  children: ReactNode;
}

/** A page's only business. */
export function Form({ title, action, onSubmit, children }: FormProps): ReactNode {
  const [state, setState] = useState<{ running?: boolean; fault?: string }>({});
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (state.running) return;
        setState({ running: true });
        onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>).then(
          () => setState({}),
          (error: unknown) => setState({ fault: messageOf(error) }),
        );
      }}
    >
      <h1>{title}</h1>
      {children}
      {state.fault && (
        <p className="note bad" role="alert">
          {state.fault}
        </p>
      )}
      <button type="submit" className="primary" aria-disabled={state.running}>
        {action}
      </button>
    </form>
  );
}
