import "./paper.css";
import { useLayoutEffect, useRef, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { t } from "../../../words/t";
import { useKeys } from "../../kit/common/use-keys";
import { Action } from "../../kit/controls/Action";

interface PaperProps {
  /** Also the name that a PDF is saved under. */
  title: string;
  onClose: () => void;
  /** More for the tool bar. */
  tools?: ReactNode;
  /** For pages that are laid out already, and can be saved as a PDF without the browser's dialog. */
  onSave?: () => Promise<void>;
  children: ReactNode;
}

/** Pages as they will print. While it is rendered it takes the place of the screen, which keeps its state. */
export function Paper({ title, onClose, tools, onSave, children }: PaperProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const [opener, top, before] = [document.activeElement as HTMLElement | null, scrollY, document.title];
    document.body.classList.add("on-paper");
    document.title = title;
    scrollTo(0, 0);
    button.current!.focus();
    return () => {
      document.body.classList.remove("on-paper");
      document.title = before;
      scrollTo(0, top);
      opener?.focus({ preventScroll: true });
    };
  }, [title]);
  useKeys((event) => event.key === "Escape" && onClose());
  return createPortal(
    <main className="paper-view">
      <div className="paper-tools row screen-only">
        <button type="button" onClick={onClose}>
          {t("Back")}
        </button>
        <h1>{title}</h1>
        {tools}
        <div className="row push">
          {onSave && (
            <button type="button" onClick={() => print()}>
              {t("Print")}
            </button>
          )}
          <Action ref={button} className="primary" run={onSave ?? (() => print())}>
            {onSave ? t("Save as PDF") : t("Print or save as PDF")}
          </Action>
        </div>
      </div>
      {onSave ? children : <div className="paper">{children}</div>}
    </main>,
    document.body,
  );
}
