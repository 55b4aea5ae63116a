import { useState, type ReactNode } from "react";
import type { PurchaseView } from "../../../storage/buying";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { DayField } from "../../kit/controls/DayField";
import { FormDialog } from "../../kit/controls/FormDialog";
import { sendWithUndo } from "../../parts/records/undo";
import { PastDay } from "./PastDay";
import { listed, withConcerned } from "./words";

/** Another day for the bars that are still to come. It says beforehand which orders that makes late. */
export function MoveDialog({ purchase, onClose }: { purchase: PurchaseView; onClose: () => void }): ReactNode {
  const format = useFormat();
  const lines = purchase.lines.filter(({ arrives }) => arrives !== null);
  const [due, setDue] = useState(lines[0]?.arrives ?? purchase.due);
  const [staying, setStaying] = useState<string[]>([]);
  const moving = lines.filter(({ id }) => !staying.includes(id));
  const late = moving.flatMap(({ held }) => held.filter((line) => line.due < due).map(({ order }) => order));

  async function submit(): Promise<void> {
    if (moving.length === 0) throw new Error(t("Tick the bars that arrive on that date."));
    const lineIds = staying.length > 0 ? moving.map(({ id }) => id) : undefined;
    await sendWithUndo("movePurchase", { id: purchase.id, due, lineIds }, (result) =>
      withConcerned(t("The bars are now expected on {due}.", { due: format.day(due) }), result),
    );
  }

  return (
    <FormDialog
      title={t("New delivery date for {number}", { number: purchase.number })}
      action={t("Change the date")}
      onSubmit={submit}
      onClose={onClose}
    >
      <DayField label={t("Delivery date")} value={due} onChange={setDue} required />
      <PastDay day={due} />
      {lines.length > 1 &&
        lines.map(({ id, name, length }) => (
          <Check
            key={id}
            label={`${name}, ${format.length(length)}`}
            checked={!staying.includes(id)}
            onChange={(on) => setStaying(on ? staying.filter((other) => other !== id) : [...staying, id])}
          />
        ))}
      <output className={late.length > 0 ? "note warn" : "muted"}>
        {late.length > 0
          ? t("That is too late for {orders}.", { orders: listed(late) })
          : t("That makes no order late.")}
      </output>
    </FormDialog>
  );
}
