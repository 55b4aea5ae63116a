import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { t } from "../../../words/t";
import { clearNotice } from "../common/notices";
import { Notices } from "./Notices";

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, open while it is rendered. Focus goes to `[data-first]`, else the first input, and back on closing. */
export function Dialog({ title, onClose, wide = false, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    clearNotice();
    dialog.showModal();
    const find = (selector: string): HTMLElement | null => dialog.querySelector(selector);
    (find("[data-first]") ?? find("input, select, textarea"))?.focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "wide" : undefined}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file picker inside the dialog sends a cancel event of its own.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
      // The browser closes it regardless on a second Escape, though its owner may want it open.
      onClose={({ currentTarget }) => currentTarget.isConnected && !currentTarget.open && currentTarget.showModal()}
    >
      <div className="stack">
        <div className="row">
          <h2 id={id}>{title}</h2>
          <button type="button" className="quiet push" aria-label={t("Close")} onClick={onClose}>
            ✕
          </button>
        </div>
        {children}
      </div>
      <Notices inDialog />
    </dialog>
  );
}
