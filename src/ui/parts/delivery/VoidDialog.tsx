import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import type { Delivery } from "../../../workshop/delivery/records";
import { FormDialog } from "../../kit/controls/FormDialog";
import { send } from "../records/database";

export function VoidDialog({ note, onClose }: { note: Delivery; onClose: () => void }): ReactNode {
  const [reason, setReason] = useState("");
  return (
    <FormDialog
      title={t("Void {number}", { number: note.number })}
      action={t("Void the note")}
      onSubmit={() => send("voidDelivery", { id: note.id, reason })}
      onClose={onClose}
    >
      <p>
        {t(
          "Its pieces are ready to deliver again. The note stays on record under its number, and the export for the accounts reverses its amounts.",
        )}
      </p>
      <label className="field">
        <span>{t("Reason")}</span>
        <input value={reason} onChange={({ target }) => setReason(target.value)} />
      </label>
    </FormDialog>
  );
}
