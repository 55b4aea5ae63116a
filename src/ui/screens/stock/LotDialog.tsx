import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { t } from "../../../words/t";
import type { Lot, Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { lengthCodec, numberCodec, requiredOf, textCodec, valueOf, type Entry } from "../../kit/controls/codecs";
import { DayField } from "../../kit/controls/DayField";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { sendWithUndo } from "../../parts/records/undo";
import { reportDisplaced } from "./displaced";

interface LotDialogProps {
  product: Product;
  /** Without one, bars are added. */
  lot?: Lot;
  /** The lot is a delivery that has come. */
  receiving?: boolean;
  onClose: () => void;
}

type Typed = Record<"length" | "count", Entry<number>> & Record<"location" | "heat" | "note", Entry<string>>;

export function LotDialog({ product, lot, receiving = false, onClose }: LotDialogProps): ReactNode {
  const format = useFormat();
  const [typed, setTyped] = useState<Typed>({
    length: undefined,
    count: undefined,
    location: "",
    heat: "",
    note: "",
    ...lot,
  });
  const [offcut, setOffcut] = useState(lot?.offcut ?? false);
  const [arrives, setArrives] = useState(lot?.arrives ?? "");
  const set = <Key extends keyof Typed>(key: Key) => ({
    value: typed[key],
    onInput: (entry: Typed[Key]): void => setTyped({ ...typed, [key]: entry }),
  });

  async function submit(): Promise<void> {
    const text = (key: "location" | "heat" | "note"): string => valueOf(key, typed[key])?.trim() ?? "";
    const length = requiredOf(t("Length"), typed.length);
    const shared = { count: requiredOf(t("Bars"), typed.count), location: text("location"), heat: text("heat") };
    const fields = { ...shared, length, offcut, arrives: arrives || null };
    if (!lot) {
      await sendWithUndo("addStock", { productId: product.id, fields, note: text("note") }, t("The bars are added."));
      return;
    }
    if (receiving)
      return reportDisplaced(
        await sendWithUndo("receiveLot", { lotId: lot.id, fields: shared }, t("The bars are received.")),
      );
    // Only what was changed here, since the saw or another tab may have taken bars meanwhile.
    const changed = Object.entries(fields).filter(([key, value]) => value !== lot[key as keyof Lot]);
    reportDisplaced(
      await sendWithUndo(
        "updateLot",
        { lotId: lot.id, fields: Object.fromEntries(changed), note: text("note") },
        t("The bars are changed."),
      ),
    );
  }

  const { name } = product;
  const [title, action] = receiving
    ? [t("Receive bars of {name}", { name }), t("Receive")]
    : lot
      ? [t("Change bars of {name}", { name }), t("Change")]
      : [t("Add bars of {name}", { name }), t("Add")];
  return (
    <FormDialog title={title} action={action} onSubmit={submit} onClose={onClose}>
      <div className="fields">
        <Field label={t("Length")} codec={lengthCodec(format)} disabled={receiving} first={!lot} {...set("length")} />
        <Field
          label={t("Bars")}
          codec={numberCodec(format, { least: lot && !receiving ? 0 : 1, most: LIMITS.bars, whole: true })}
          first={lot !== undefined}
          help={lot && (receiving ? t("Any others are still to come.") : t("As counted. 0 writes the lot off."))}
          {...set("count")}
        />
        <Field label={t("Location")} codec={textCodec} {...set("location")} />
        <Field label={t("Heat number")} codec={textCodec} {...set("heat")} />
        {!receiving && (
          <>
            <DayField
              label={t("Arrives")}
              value={arrives}
              onChange={setArrives}
              help={t("Empty for bars that are here.")}
            />
            <Field label={t("Note for the ledger")} codec={textCodec} {...set("note")} />
          </>
        )}
      </div>
      {!receiving && <Check label={t("An offcut: one end is sawn")} checked={offcut} onChange={setOffcut} />}
    </FormDialog>
  );
}
