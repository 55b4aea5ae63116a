import type { ReactNode } from "react";
import { listWithdrawn } from "../../../storage/saw";
import { t } from "../../../words/t";
import { tick, useTicks } from "../../parts/owed/ticks";
import { ask, useLive } from "../../parts/records/database";

/** Bundles that were begun at this saw and are no longer in the books, which still have their bars whole. */
export function Withdrawn(): ReactNode {
  const begun = useTicks(({ ticked }) => ticked).filter(({ finished }) => !finished);
  const withdrawn = useLive(() => ask(listWithdrawn, begun), [begun.map(({ bundleId }) => bundleId).join()]) ?? [];
  return begun.map((one) => {
    const gone = withdrawn.find(({ bundleId }) => bundleId === one.bundleId);
    return (
      gone && (
        <div key={one.bundleId} className="note warn row" role="alert">
          <p>
            <strong>{gone.name}</strong>{" "}
            {t(
              "A bundle that you had begun has been replanned or withdrawn. Tell the office which pieces you have cut from it.",
            )}{" "}
            {t("You had ticked off {count, plural, one {# cut} other {# cuts}}.", { count: one.done })}
          </p>
          <button type="button" className="push" onClick={() => tick(one, 0)}>
            {t("I have read it")}
          </button>
        </div>
      )
    );
  });
}
