// What the operator reports when a bundle does not go to plan.
import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import type { Lot } from "../../../workshop/records";
import type { BundleRef } from "../../../workshop/saw/commands";
import type { Step } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { lengthCodec, requiredOf, type Entry } from "../../kit/controls/codecs";
import { Dialog } from "../../kit/controls/Dialog";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { describePiece, describeStock } from "../../parts/drawing/describe";
import { replan } from "../../parts/owed/replan";
import { describePlace } from "../../parts/paper/steps";
import { send } from "../../parts/records/database";

interface About {
  of: BundleRef;
  onClose: () => void;
}

export function SpoilDialog({ of, step, onClose }: About & { step: Step }): ReactNode {
  const format = useFormat();

  async function report(bar: number, spoiled: boolean): Promise<void> {
    await send("spoilPiece", { ...of, bar, place: step.place!, spoiled });
    onClose();
    if (spoiled) await replan(of.workId);
  }

  return (
    <Dialog title={t("Which piece is spoiled?")} onClose={onClose}>
      <p>{t("It is planned again at once, from free stock.")}</p>
      {step.pieces.map(({ line, spoiled }, bar) => (
        <Action key={bar} run={() => report(bar, !spoiled)}>
          {step.pieces.length > 1 && t("Bar {bar}: ", { bar: bar + 1 })}
          {describePiece(line, format)} for {line.order}
          {spoiled && " is good after all"}
        </Action>
      ))}
    </Dialog>
  );
}

export function MissingDialog({ of, lot, bar, onClose }: About & { lot: Lot; bar: number }): ReactNode {
  const format = useFormat();

  async function report(): Promise<void> {
    await send("reportMissingBar", { ...of, bar });
    attempt(() => replan(of.workId));
  }

  return (
    <FormDialog title={t("Is a bar missing?")} action={t("Write one bar off")} onSubmit={report} onClose={onClose}>
      <p>
        <strong>{describeStock(lot, format)}</strong> {describePlace(lot, format)}
      </p>
      <p>{t("It leaves the stock, and its pieces are planned on other bars.")}</p>
    </FormDialog>
  );
}

export function MeasureDialog({ of, bar, length, onClose }: About & { bar: number; length: number }): ReactNode {
  const format = useFormat();
  const [measured, setMeasured] = useState<Entry<number>>();
  const save = (): Promise<void> =>
    send("correctOffcut", { ...of, bar, length: requiredOf(t("Measured length"), measured) });
  return (
    <FormDialog title={t("The rest of this bar")} action={t("Save")} onSubmit={save} onClose={onClose}>
      <Field
        label={t("Measured length")}
        codec={lengthCodec(format, { zero: true })}
        value={measured}
        placeholder={format.bare(length)}
        help={t("It is kept as an offcut of this length. 0 scraps it.")}
        onInput={setMeasured}
      />
    </FormDialog>
  );
}
