// Why a ledger entry was made, in words.
import { t } from "../../../words/t";
import { isPurchaseNumber } from "../../../workshop/buying/records";
import type { Entry } from "../../../workshop/records";
import { noteShown } from "../../../workshop/stock/notes";

const CAUSES: Record<Entry["cause"], string> = {
  added: t("Added"),
  counted: t("Counted"),
  import: t("Imported"),
  purchase: t("To buy for an order"),
  spare: t("Spare bar for an order"),
  saw: t("At the saw"),
  missing: t("Missing at the saw"),
  found: t("Found at the saw"),
  handover: t("From the office"),
  reversal: t("Reversal"),
};

/** The saw's entries note the kind of step. */
const AT_THE_SAW = new Map([
  ["undo", t("Bundle undone")],
  ["correct", t("Offcut measured")],
]);

export function causeOf({ cause, change, note, ref, edit }: Entry): string {
  if (ref !== "" && isPurchaseNumber(note)) {
    return cause === "purchase"
      ? t("Purchase order {number}", { number: note })
      : change === 0
        ? t("Received: {note}", { note })
        : t("Delivery of {number}", { number: note });
  }
  if (cause === "saw" && note === "finish") return change > 0 ? t("Offcut from the saw") : t("Sawn");
  if (cause === "saw" && AT_THE_SAW.has(note)) return AT_THE_SAW.get(note)!;
  const isReceipt = cause === "counted" && Boolean(edit?.before.arrives) && edit?.after.arrives === null;
  if (cause === "counted" && note === "delivery") return change === 0 ? t("Received") : t("Part delivery");
  if (isReceipt && change === 0) return t("Received: {note}", { note });
  const isDetail = cause === "counted" && change === 0 && !edit?.after.counted;
  if (isDetail && note === "details") return t("Changed");
  const reason = isDetail ? t("Changed") : CAUSES[cause];
  return note ? t("{reason}: {note}", { reason, note: noteShown(note) }) : reason;
}
