import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { t } from "../../words/t";
import { COVER } from "../kit/common/cover";
import { attempt } from "../kit/common/notices";
import { useKeys } from "../kit/common/use-keys";

/** Opens the one search, as Ctrl+K does. What is typed while its code loads goes into it, and not into the page. */
export function FindButton(): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>(null);

  async function open(): Promise<void> {
    let early = "";
    function keep(event: KeyboardEvent): void {
      if (event.key.length > 1 || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      early += event.key;
    }
    addEventListener("keydown", keep, true);
    try {
      const { SearchDialog } = await import("../parts/search/SearchDialog");
      flushSync(() => setDialog(<SearchDialog first={early} onClose={() => setDialog(null)} />));
    } finally {
      removeEventListener("keydown", keep, true);
    }
  }

  useKeys((event) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key.toLowerCase() !== "k") return;
    event.preventDefault();
    if (!event.repeat && !document.querySelector(COVER)) attempt(open);
  });

  return (
    <>
      <button type="button" title={t("Ctrl+K")} aria-keyshortcuts="Control+K" onClick={() => attempt(open)}>
        <svg className="icon" viewBox="0 0 16 16" aria-hidden>
          <circle cx="6.5" cy="6.5" r="5" />
          <path d="m10 10 5 5" />
        </svg>
        <span className="if-wide">{t("Find")}</span>
      </button>
      {dialog}
    </>
  );
}
