import type { ReactNode } from "react";
import { getAccount, type WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Account } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Stat } from "../../kit/controls/Stat";
import { ask, useLive, useSettings } from "../../parts/records/database";
import { isShared } from "../../parts/sharing/sharing";

const PARTS: Record<keyof Account, string> = {
  taken: t("Taken from stock"),
  pieces: t("Good pieces"),
  spoiled: t("Spoiled"),
  loss: t("Kerfs and head trims"),
  scrap: t("Scrap"),
  offcuts: t("Offcuts kept"),
  measured: t("Measured shorter"),
  unaccounted: t("Not accounted for"),
};

/** Where the steel of a finished work went. A tablet's ledger may lack part of it, so only the office shows it. */
export function WorkAccount({ view: { work, product, owed } }: { view: WorkView }): ReactNode {
  const format = useFormat();
  const account = useLive(() => ask(getAccount, work.id), [work.id]);
  const [currency, price] = [useSettings()?.currency, pricePerMm(product)];
  const worth = (length: number): string | undefined =>
    currency && price !== null && length !== 0 ? format.money(Math.round(100 * price * length), currency) : undefined;
  const names = work.bundles.some(({ angles }) => angles)
    ? { ...PARTS, loss: t("Kerfs, wedges and head trims") }
    : PARTS;
  const isBare = work.bundles.length === 0;
  const sawn =
    owed.length > 0 ? t("Every bundle is sawn, but some pieces still need a bar") : t("Every bundle is sawn");
  const title = isBare ? t("Nothing to saw") : sawn;
  return (
    <section className="card stack" aria-label={t("Where the steel went")}>
      <h2>{title}</h2>
      {product.office !== null && !isShared() && <p>{t("To send the office your report, go back to all work.")}</p>}
      {account && !isBare && product.office === null && (
        <dl className="stats">
          {(Object.keys(PARTS) as (keyof Account)[]).map((part) => (
            <Stat key={part} name={names[part]} value={format.length(account[part])} detail={worth(account[part])} />
          ))}
        </dl>
      )}
    </section>
  );
}
