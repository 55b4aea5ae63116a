import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { BundleRef } from "../../../workshop/saw/commands";
import { useKeys } from "../../kit/common/use-keys";
import { Action } from "../../kit/controls/Action";
import { tick } from "../../parts/owed/ticks";

/** A glove often taps twice, and the second tap must not take the step that has just come up. */
export const deafAWhile = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 700));

const KEYS: Partial<Record<string, number>> = { ArrowRight: 1, ArrowLeft: -1 };

/** Ticks off the next of `count` cuts, or takes the last tick back. The right and left arrow keys do the same. */
export function TickButtons({ of, done, count }: { of: BundleRef; done: number; count: number }): ReactNode {
  const step = (by: number): void => tick(of, Math.min(count, Math.max(0, done + by)));
  useKeys(({ key, repeat, altKey, ctrlKey, metaKey, shiftKey }) => {
    const isElsewhere = document.querySelector("dialog[open], .on-paper, select:focus") !== null;
    if (KEYS[key] && !(repeat || altKey || ctrlKey || metaKey || shiftKey || isElsewhere)) step(KEYS[key]);
  });
  return (
    <>
      <button
        type="button"
        className="saw-untick"
        aria-label={t("Take the last tick back")}
        aria-keyshortcuts="ArrowLeft"
        aria-disabled={done === 0}
        onClick={() => step(-1)}
      >
        ↶
      </button>
      <Action
        className={done < count ? "primary saw-main" : "saw-main"}
        waiting={done === count}
        run={() => (step(1), deafAWhile())}
      >
        {t("Cut {number} done", { number: Math.min(done + 1, count) })}
      </Action>
    </>
  );
}
