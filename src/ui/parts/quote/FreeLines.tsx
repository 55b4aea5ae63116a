import { useEffect, useRef, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { newId } from "../../../workshop/ids";
import type { Extra, Price } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { numberCodec, textCodec } from "../../kit/controls/codecs";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Field } from "../../kit/controls/Field";
import { send } from "../records/database";
import { centsCodec } from "./price-text";

type Row = NonNullable<Price["extras"]>[number];

const OFFERED = {
  "Add delivery": t("Delivery"),
  "Add a certificate": t("Certificate"),
  "Add another line": t("Other"),
};

/** What a quote charges besides its steel. */
export function FreeLines({ id, price, fixed }: { id: string; price: Price; fixed: boolean }): ReactNode {
  const format = useFormat();
  const { extras = [], currency } = price;
  const ref = useRef<HTMLElement>(null);
  const [added, setAdded] = useState<{ id: string; field: number } | null>(null);
  const toFocus = extras.at(-1)?.id === added?.id ? added : null;
  useEffect(() => {
    if (toFocus) ref.current!.querySelectorAll<HTMLInputElement>("tr:last-child input")[toFocus.field]?.select();
  }, [toFocus]);
  const set = (extraId: string, fields: Partial<Extra> | null): Promise<unknown> =>
    send("setExtra", { id, extraId, fields });

  async function add(text: string): Promise<void> {
    const extraId = newId();
    await set(extraId, { text });
    setAdded({ id: extraId, field: text === "Other" ? 0 : 2 });
  }

  async function remove(row: Row): Promise<void> {
    ref.current!.querySelector<HTMLElement>(".row > button")!.focus();
    setAdded(null);
    await set(row.id, null);
  }

  const shared = { required: true, disabled: fixed };
  const columns: Column<Row>[] = [
    {
      heading: t("Text"),
      cell: (row) => (
        <Field
          label={t("Text")}
          codec={textCodec}
          value={row.text}
          onCommit={(text) => set(row.id, { text })}
          {...shared}
        />
      ),
    },
    {
      heading: t("Quantity"),
      figure: true,
      cell: (row) => (
        <Field
          label={t("Quantity of {text}", { text: row.text })}
          codec={numberCodec(format, { least: 1, most: 100_000, whole: true })}
          value={row.quantity}
          onCommit={(quantity) => set(row.id, { quantity })}
          {...shared}
        />
      ),
    },
    {
      heading: t("Price each"),
      figure: true,
      cell: (row) => (
        <Field
          label={t("Price of {text}", { text: row.text })}
          codec={centsCodec(format)}
          value={row.each}
          onCommit={(each) => set(row.id, { each })}
          {...shared}
        />
      ),
    },
    { heading: t("Amount"), figure: true, cell: ({ amount }) => format.money(amount, currency) },
    {
      heading: t("Remove"),
      unseen: true,
      cell: (row) =>
        !fixed && (
          <Action className="quiet" run={() => remove(row)}>
            Remove<span className="unseen"> {row.text}</span>
          </Action>
        ),
    },
  ];
  if (fixed && extras.length === 0) return null;
  return (
    <section ref={ref} className="stack price-lines">
      <div className="row">
        <h3>{t("Free lines")}</h3>
        {!fixed &&
          Object.entries(OFFERED).map(([label, text]) => (
            <Action key={text} run={() => add(text)}>
              {label}
            </Action>
          ))}
      </div>
      {extras.length > 0 && (
        <DataTable label={t("Free lines")} columns={columns} rows={extras} keyOf={(row) => row.id} />
      )}
    </section>
  );
}
