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
  const pieces = owed
    .slice(0, NAMED)
    .map(({ line, quantity }) => `${format.number(quantity)} × ${describePiece(line, format)} for ${line.order}`);
  return (
    <section className="note warn row" aria-label={t("Owed")}>
      <span>
        <strong>{t("{name}, without a bar:", { name: product.name })}</strong> {pieces.join(", ")}
        {owed.length > NAMED && `, and ${format.count(owed.length - NAMED, "more line")}`}
      </span>
      <May send="replanWork">
        {" "}
        <Action className="push" busy={t("Planning…")} run={() => replan(work.id)}>
          {t("Plan them from free stock")}
        </Action>
        <Action busy={t("Planning…")} run={() => replan(work.id, { all: true })}>
          {t("Plan all that is unsawn afresh")}
        </Action>
        {product.office === null && (
          <Action busy={t("Planning…")} run={() => replan(work.id, { buy: true })}>
            {t("Plan them on bars to buy")}
          </Action>
        )}
      </May>{" "}
    </section>
  );
}
