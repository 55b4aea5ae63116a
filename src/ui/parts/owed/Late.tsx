import type { ReactNode } from "react";
import { Link } from "wouter";
import { listLateWork } from "../../../storage/saw";
import { t } from "../../../words/t";
import { rich } from "../../kit/common/rich";
import { Action } from "../../kit/controls/Action";
import { ask, useLive } from "../records/database";
import { useMay } from "../sharing/sharing";
import { replan } from "./replan";

/** Every work whose delivery has slipped. It waits for it, unless it is planned again. */
export function Late(): ReactNode {
  const may = useMay("replanWork");
  return useLive(() => ask(listLateWork))?.map(({ work, product, orders }) => (
    <div role="note" key={work.id} className="note warn row" aria-label={t("Late delivery")}>
      <span>
        {rich("A delivery of {product} comes too late for {orders}.", {
          product: <Link href={`/stock/${product.id}`}>{product.name}</Link>,
          orders: orders.join(", "),
        })}
      </span>
      {may && product.office === null && (
        <Action className="push" busy={t("Planning…")} run={() => replan(work.id, { all: true, buy: true })}>
          {t("Replan on other bars, buying if short")}
        </Action>
      )}
    </div>
  ));
}
