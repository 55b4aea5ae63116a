import { useEffect, useRef, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { newId } from "../../../workshop/ids";
import type { Extra, Price, Quote } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { numberCodec, textCodec } from "../../kit/controls/codecs";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Field } from "../../kit/controls/Field";
import { languageOf } from "../paper/piece-text";
import { WORDS } from "../paper/words";
import { send } from "../records/database";
import { centsCodec } from "./price-text";

type Row = NonNullable<Price["extras"]>[number];

const OFFERED = [
  ["delivery", t("Add delivery")],
  ["certificate", t("Add a certificate")],
  ["other", t("Add another charge")],
] as const;

/** What a quote charges besides its steel. */
export function FreeLines({ quote, price }: { quote: Quote; price: Price }): ReactNode {
  const [{ id }, fixed] = [quote, quote.price !== null];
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

  async function add(kind: (typeof OFFERED)[number][0]): Promise<void> {
    const extraId = newId();
    // It is printed for the customer.
    await set(extraId, { text: WORDS[languageOf(quote)][kind] });
    setAdded({ id: extraId, field: kind === "other" ? 0 : 2 });
  }

  async function remove(row: Row): Promise<void> {
    ref.current!.querySelector<HTMLElement>(".row > button")!.focus();
    setAdded(null);
    await set(row.id, null);
  }

  const shared = { required: true, disabled: fixed };
  const columns: Column<Row>[] = [
    {
      heading: t("Description"),
      cell: (row) => (
        <Field
          label={t("Description")}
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
      heading: t("Unit price"),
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
            {t("Remove")}
            <span className="unseen"> {row.text}</span>
          </Action>
        ),
    },
  ];
  if (fixed && extras.length === 0) return null;
  return (
    <section ref={ref} className="stack price-lines">
      <div className="row">
        <h3>{t("Extra charges")}</h3>
        {!fixed &&
          OFFERED.map(([kind, label]) => (
            <Action key={kind} run={() => add(kind)}>
              {label}
            </Action>
          ))}
      </div>
      {extras.length > 0 && (
        <DataTable label={t("Extra charges")} columns={columns} rows={extras} keyOf={(row) => row.id} />
      )}
    </section>
  );
}
