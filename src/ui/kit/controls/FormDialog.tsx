import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { messageOf } from "../common/notices";
import { Dialog } from "./Dialog";

interface FormDialogProps {
  title: string;
  /** The words on its button. */
  action: string;
  /** If it throws, the reason is shown and the dialog stays open. */
  onSubmit: () => unknown;
  onClose: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** A dialog with one action, which Enter takes too. */
export function FormDialog({ title, action, onSubmit, onClose, wide, children }: FormDialogProps): ReactNode {
  const [state, setState] = useState<{ running?: boolean; fault?: string }>({});

  async function submit(): Promise<void> {
    setState({ running: true });
    try {
      await onSubmit();
      onClose();
    } catch (error) {
      setState({ fault: messageOf(error) });
    }
  }

  return (
    <Dialog title={title} wide={wide} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (!state.running) void submit();
        }}
      >
        {children}
        {state.fault && (
          <p className="note bad" role="alert">
            {state.fault}
          </p>
        )}
        <div className="row">
          <button type="button" className="push" onClick={onClose}>
            {t("Back")}
          </button>
          <button type="submit" className="primary" aria-disabled={state.running}>
            {action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
