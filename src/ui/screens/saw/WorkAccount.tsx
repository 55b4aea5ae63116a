import type { ReactNode } from "react";
import { getAccount, type WorkView } from "../../../storage/saw";
import type { Account } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";
import { ask, useLive } from "../../parts/records/database";
import { isShared } from "../../parts/sharing/sharing";

const PARTS: Record<keyof Account, string> = {
  taken: "Taken from stock",
  pieces: "Good pieces",
  spoiled: "Spoiled",
  loss: "Kerfs and head trims",
  scrap: "Scrap",
  offcuts: "Offcuts kept",
  measured: "Measured shorter",
  unaccounted: "Not accounted for",
};

/** Where the steel of a finished work went. A tablet's ledger may lack part of it, so only the office shows it. */
export function WorkAccount({ view: { work, product, owed } }: { view: WorkView }): ReactNode {
  const format = useFormat();
  const account = useLive(() => ask(getAccount, work.id), [work.id]);
  const names = work.bundles.some(({ angles }) => angles) ? { ...PARTS, loss: "Kerfs, wedges and head trims" } : PARTS;
  return (
    <section className="card stack" aria-label="Account">
      <h2>{owed.length > 0 ? "Every bundle is sawn, but pieces are owed" : "All of it is sawn"}</h2>
      {product.office !== null && !isShared() && <p>Send the office your report from the list of all work.</p>}
      {account && product.office === null && (
        <dl className="stats">
          {(Object.keys(PARTS) as (keyof Account)[]).map((part) => (
            <Stat key={part} name={names[part]} value={format.length(account[part])} />
          ))}
        </dl>
      )}
    </section>
  );
}
