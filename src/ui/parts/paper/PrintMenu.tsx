import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import type { Bundle } from "../../../workshop/records";
import type { Sawable } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Menu } from "../../kit/controls/Menu";

interface PrintMenuProps {
  work: () => Sawable[] | Promise<Sawable[]>;
  /** One bundle of that work, whose labels are offered by themselves. */
  bundle?: Bundle;
}

/** Opens the work sheet or the labels. Their code is loaded then. */
export function PrintMenu({ work, bundle }: PrintMenuProps): ReactNode {
  const format = useFormat();
  const [paper, setPaper] = useState<ReactNode>(null);
  const close = (): void => setPaper(null);

  async function workSheet(): Promise<void> {
    const { WorkSheet } = await import("./WorkSheet");
    setPaper(<WorkSheet work={await work()} onClose={close} />);
  }

  async function labels(only?: Bundle[]): Promise<void> {
    const [{ Labels }, { labelsFor }] = await Promise.all([import("./Labels"), import("./label-text")]);
    setPaper(<Labels labels={(await work()).flatMap((one) => labelsFor(one, format, only))} onClose={close} />);
  }

  return (
    <>
      <Menu
        label={t("Print")}
        items={[
          ...(bundle ? [{ label: t("Labels for this bundle"), run: () => labels([bundle]) }] : []),
          { label: t("Work sheet"), run: workSheet },
          { label: bundle ? t("Labels for all bundles to cut") : t("Labels"), run: () => labels() },
        ]}
      />
      {paper}
    </>
  );
}
