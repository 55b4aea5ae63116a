import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { client } from "./client";

/** An order that a restore has lost is still promised to its customer, and its bars are on sale again. */
export function Restored({ noticedAt }: { noticedAt: number }): ReactNode {
  const moment = useFormat().moment(noticedAt);
  return (
    <section className="note warn row" role="alert">
      <span>
        <strong>{t("The books were restored from a backup (noticed here on {moment}).", { moment })}</strong>{" "}
        {t("Quotes, orders and stock changes made after that backup are gone. Check yours, and enter them again.")}
      </span>
      <Action className="push" run={() => client().dismissRestore()}>
        {t("Dismiss")}
      </Action>
    </section>
  );
}
