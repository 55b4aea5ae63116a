import { lazy, Suspense, useState, type ReactNode } from "react";
import { ErrorBoundary } from "react-error-boundary";
import { COVER } from "../kit/common/cover";
import { attempt } from "../kit/common/notices";
import { useKeys } from "../kit/common/use-keys";

const SearchDialog = lazy(() => import("../parts/search/SearchDialog"));

/** Opens the one search, as Ctrl+K does. */
export function FindButton(): ReactNode {
  const [open, setOpen] = useState(false);
  useKeys((event) => {
    if (event.key.toLowerCase() !== "k" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (!document.querySelector(COVER)) setOpen(true);
  });

  function fail(error: unknown): void {
    setOpen(false);
    attempt(() => Promise.reject(error));
  }

  return (
    <>
      <button type="button" title="Ctrl+K" aria-keyshortcuts="Control+K" onClick={() => setOpen(true)}>
        Find
      </button>
      {open && (
        <ErrorBoundary fallback={null} onError={fail}>
          <Suspense>
            <SearchDialog onClose={() => setOpen(false)} />
          </Suspense>
        </ErrorBoundary>
      )}
    </>
  );
}
