import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { listDoubted } from "../../../storage/deliveries";
import { t } from "../../../words/t";
import type { Delivery } from "../../../workshop/delivery/records";
import { rich } from "../../kit/common/rich";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { ask, send, useLive } from "../records/database";
import { VoidDialog } from "./VoidDialog";

/** Asks what to do about a note that the saw has contradicted. */
export function Doubt({ note }: { note: Delivery }): ReactNode {
  const format = useFormat();
  const [voiding, setVoiding] = useState(false);
  if (note.doubts.length === 0) return null;
  const pieces = note.doubts.map(({ lineId, pieces: count }) => {
    const { mark, length } = note.lines.find(({ id }) => id === lineId)!;
    return `${format.number(count)} × ${mark || format.length(length)}`;
  });
  return (
    <section className="note warn stack" aria-label={t("Check {number}", { number: note.number })}>
      <p>
        {rich(
          "The saw has reported pieces on {note} for {customer} as spoiled or not sawn: {pieces}. The report is booked. If they did not leave, or must be replaced, void the note and deliver again.",
          {
            note: <Link href={`/orders/note/${note.id}`}>{note.number}</Link>,
            customer: note.customer || note.order,
            pieces: pieces.join(", "),
          },
        )}
      </p>
      <div className="row">
        <button type="button" onClick={() => setVoiding(true)}>
          {t("Void the note…")}
        </button>
        <Action run={() => send("upholdDelivery", { id: note.id })}>{t("The note is right")}</Action>
      </div>
      {voiding && <VoidDialog note={note} onClose={() => setVoiding(false)} />}
    </section>
  );
}

export function Doubts(): ReactNode {
  return useLive(() => ask(listDoubted))?.map((note) => <Doubt key={note.id} note={note} />);
}
