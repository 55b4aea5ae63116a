import { useState, type ReactNode } from "react";
import type { LineView, PurchaseView } from "../../../storage/buying";
import { t } from "../../../words/t";
import { newId } from "../../../workshop/ids";
import { useFormat } from "../../kit/common/format";
import { textCodec, valueOf, type Entry } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { barsCodec } from "../../parts/buying/codecs";
import { sendWithUndo } from "../../parts/records/undo";

interface Part extends Record<"heat" | "location", Entry<string>> {
  key: string;
  lineId: string;
  count: Entry<number>;
}

const barsIn = (parts: Part[]): number =>
  parts.reduce((bars, { count }) => bars + (typeof count === "number" ? count : 0), 0);

/** A delivery note: for each line, its bars by heat and rack. */
export function ReceiveDialog({ purchase, onClose }: { purchase: PurchaseView; onClose: () => void }): ReactNode {
  const format = useFormat();
  const [lines] = useState(purchase.lines.filter(({ awaited }) => awaited > 0));
  const [parts, setParts] = useState(() =>
    lines.map(({ id, awaited }): Part => ({ key: id, lineId: id, count: awaited, heat: "", location: "" })),
  );

  async function submit(): Promise<void> {
    const bare = parts.find(({ count, heat }) => count === undefined && heat);
    if (bare) throw new Error(t("Enter the number of bars of heat {heat}.", { heat: valueOf(t("Heat"), bare.heat) }));
    const come = parts
      .map(({ lineId, count, heat, location }) => ({
        lineId,
        count: valueOf(t("Bars"), count) ?? 0,
        heat: valueOf(t("Heat"), heat) ?? "",
        location: valueOf(t("Rack"), location) ?? "",
      }))
      .filter(({ count }) => count > 0);
    if (come.length === 0) throw new Error(t("Enter the bars that have arrived."));
    await sendWithUndo("receivePurchase", { id: purchase.id, parts: come }, ({ state }) =>
      state === "open"
        ? t("The bars are in stock. The others are still to come.")
        : t("{number} is received.", { number: purchase.number }),
    );
  }

  function fieldsOf(line: LineView): ReactNode {
    const own = parts.filter(({ lineId }) => lineId === line.id);
    const left = line.awaited - barsIn(own);
    const bound = <Key extends "count" | "heat" | "location">(part: Part, key: Key) => ({
      value: part[key],
      onInput: (entry: Part[Key]) => setParts(parts.map((one) => (one === part ? { ...part, [key]: entry } : one))),
    });
    const another = { ...own.at(-1)!, key: newId(), count: left > 0 ? left : undefined, heat: "" };
    return (
      <fieldset key={line.id} className="stack">
        <legend>
          {t("{name}, {length}: {awaited, plural, one {# bar} other {# bars}} to come", {
            name: line.name,
            length: format.length(line.length),
            awaited: line.awaited,
          })}
        </legend>
        {line.arrives === null && <p className="note">{t("Some are sawn already. Enter their heat first.")}</p>}
        {own.map((part) => (
          <div key={part.key} className="buying-part">
            <Field label={t("Bars")} codec={barsCodec(format, 0)} {...bound(part, "count")} />
            <Field label={t("Heat")} codec={textCodec} {...bound(part, "heat")} />
            <Field label={t("Rack")} codec={textCodec} {...bound(part, "location")} />
          </div>
        ))}
        <div className="row">
          <button type="button" onClick={() => setParts([...parts, another])}>
            {t("Another heat or rack")}
          </button>
          {left > 0 && (
            <span className="muted">
              {t("Still to come after this: {left, plural, one {# bar} other {# bars}}.", { left })}
            </span>
          )}
          {left < 0 && (
            <span className="badge warn">{t("{count} more than ordered", { count: format.number(-left) })}</span>
          )}
        </div>
      </fieldset>
    );
  }

  return (
    <FormDialog
      title={t("Receive {number}", { number: purchase.number })}
      action={t("Receive")}
      onSubmit={submit}
      onClose={onClose}
    >
      {lines.map(fieldsOf)}
    </FormDialog>
  );
}
