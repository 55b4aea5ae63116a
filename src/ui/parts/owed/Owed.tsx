import type { ReactNode } from "react";
import type { WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { describePiece } from "../drawing/describe";
import { May } from "../sharing/May";
import { replan } from "./replan";

const NAMED = 6;

/** The pieces of a work that are on no bar, and the ways to plan them; nothing if there are none. */
export function Owed({ view: { work, product, owed } }: { view: WorkView }): ReactNode {
  const format = useFormat();
  if (owed.length === 0) return null;
  const pieces = owed.slice(0, NAMED).map(({ line, quantity }) =>
    t("{piece} for {order}", {
      piece: `${format.number(quantity)} × ${describePiece(line, format)}`,
      order: line.order,
    }),
  );
  if (owed.length > NAMED)
    pieces.push(t("{count, plural, one {# more line} other {# more lines}}", { count: owed.length - NAMED }));
  return (
    <div role="note" className="note warn row" aria-label={t("To replan")}>
      <span>
        <strong>{t("{name}, pieces without a bar:", { name: product.name })}</strong>{" "}
        {new Intl.ListFormat(format.locale).format(pieces)}
      </span>
      <May send="replanWork">
        <Action className="push" busy={t("Planning…")} run={() => replan(work.id)}>
          {t("Replan from stock")}
        </Action>
        <Action busy={t("Planning…")} run={() => replan(work.id, { all: true })}>
          {t("Replan all uncut bundles")}
        </Action>
        {product.office === null && (
          <Action busy={t("Planning…")} run={() => replan(work.id, { buy: true })}>
            {t("Replan with bars to buy")}
          </Action>
        )}
      </May>
    </div>
  );
}
