import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { listDropped } from "../../../storage/changes";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { ask, useLive } from "../records/database";
import { May } from "../sharing/May";
import { describeLine } from "./describe-line";
import { beginAmending } from "./use-amendment";

/**
 * Dropped pieces whose sawing was undone or spoiled, of one order or of all. They leave by an amendment, since a
 * bundle is also undone only to be booked again, and a price never changes unseen.
 */
export function Dropped({ orderId }: { orderId?: string }): ReactNode {
  const [format, [, go]] = [useFormat(), useLocation()];
  return useLive(() => ask(listDropped, orderId), [orderId])?.map(({ order, lines }) => (
    <p key={order.id} className="note warn row" role="alert">
      <span>
        <strong>
          {t("{number}: do not cut {pieces} again.", {
            number: order.number,
            pieces: lines.map((line) => describeLine(line, format)).join(", "),
          })}
        </strong>{" "}
        {t("The customer dropped them, and their sawing has since been undone or spoiled. They are still charged.")}
      </span>
      <May send="amendOrder">
        <Action
          className="push"
          run={() => {
            beginAmending(order);
            go(`/orders/${order.id}`);
          }}
        >
          {t("Take them off the order…")}
        </Action>
      </May>
    </p>
  ));
}
