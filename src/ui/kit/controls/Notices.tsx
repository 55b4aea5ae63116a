import { useId, useLayoutEffect, type ReactNode } from "react";
import { create } from "zustand";
import { t } from "../../../words/t";
import { attempt, dismiss, useNotice } from "../common/notices";

/** The open dialogs, the topmost last. */
const useDialogs = create<{ ids: string[] }>(() => ({ ids: [] }));

/** The latest notice, in one place: the topmost dialog, as the page behind it is out of reach, or else the page. */
export function Notices({ inDialog = false }: { inDialog?: boolean }): ReactNode {
  const id = useId();
  useLayoutEffect(() => {
    if (!inDialog) return undefined;
    useDialogs.setState(({ ids }) => ({ ids: [...ids, id] }));
    return () => useDialogs.setState(({ ids }) => ({ ids: ids.filter((other) => other !== id) }));
  }, [id, inDialog]);
  const onTop = useDialogs(({ ids }) => ids.at(-1) === (inDialog ? id : undefined));
  const notice = useNotice((state) => (onTop ? state.notice : null));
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
          <button type="button" className="quiet" aria-label={t("Dismiss")} onClick={() => dismiss(notice.id)}>
            ✕
          </button>
        </div>
      )}
    </div>
  );
}
