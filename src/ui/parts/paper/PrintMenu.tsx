import { useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import type { Sawable } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { Menu } from "../../kit/controls/Menu";

/** Opens the work sheet or the labels. Their code is loaded then. */
export function PrintMenu({ work }: { work: () => Sawable[] | Promise<Sawable[]> }): ReactNode {
  const format = useFormat();
  const [paper, setPaper] = useState<ReactNode>(null);
  const close = (): void => setPaper(null);

  async function workSheet(): Promise<void> {
    const { WorkSheet } = await import("./WorkSheet");
    setPaper(<WorkSheet work={await work()} onClose={close} />);
  }

  async function labels(): Promise<void> {
    const [{ Labels }, { labelsFor }] = await Promise.all([import("./Labels"), import("./label-text")]);
    setPaper(<Labels labels={(await work()).flatMap((one) => labelsFor(one, format))} onClose={close} />);
  }

  return (
    <>
      <Menu
        label={t("Print")}
        items={[
          { label: t("Work sheet"), run: workSheet },
          { label: t("Labels"), run: labels },
        ]}
      />
      {paper}
    </>
  );
}
