import type { ReactNode } from "react";
import type { WorkView } from "../../../storage/saw";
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
    <section className="note warn row" aria-label="Owed">
      <span>
        <strong>{product.name}, without a bar:</strong> {pieces.join(", ")}
        {owed.length > NAMED && `, and ${format.count(owed.length - NAMED, "more line")}`}
      </span>
      <May send="replanWork">
        {" "}
        <Action className="push" busy="Planning…" run={() => replan(work.id)}>
          Plan them from free stock
        </Action>
        <Action busy="Planning…" run={() => replan(work.id, { all: true })}>
          Plan all that is unsawn afresh
        </Action>
        {product.office === null && (
          <Action busy="Planning…" run={() => replan(work.id, { buy: true })}>
            Plan them on bars to buy
          </Action>
        )}
      </May>{" "}
    </section>
  );
}
