import type { ReactNode } from "react";
import { attempt, dismiss, useNotice } from "../common/notices";

/** The latest notice. A dialog shows it itself, as the page behind a dialog is out of reach. */
export function Notices(): ReactNode {
  const notice = useNotice((state) => state.notice);
  return (
    <div className="notices screen-only" aria-live="polite">
      {notice && (
        <div key={notice.id} className={notice.failed ? "note row bad" : "note row"}>
          <span role={notice.failed ? "alert" : undefined}>{notice.text}</span>
          {notice.action && (
            <button
              type="button"
              onClick={() => {
                dismiss(notice.id);
                attempt(notice.action!.run);
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button type="button" className="quiet" aria-label="Dismiss" onClick={() => dismiss(notice.id)}>
            ✕
          </button>
        </div>
      )}
    </div>
  );
}
