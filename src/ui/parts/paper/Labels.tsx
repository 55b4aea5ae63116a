import { useLayoutEffect, useState, type ReactNode } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { keptLocally } from "../../kit/common/kept-locally";
import { Choice } from "../../kit/controls/Choice";
import { QrCode } from "../../kit/controls/QrCode";
import { Select } from "../../kit/controls/Select";
import { fitLabel, LABEL_SIZES, type LabelSize } from "./label-sizes";
import type { Label } from "./label-text";
import { Paper } from "./Paper";

const FEW = { batch: t("One per batch"), offcuts: t("Offcuts only") };
const ALL = { each: t("One per piece"), ...FEW };
const MOST_LABELS = 2000;

const SIZES = new Map<string, LabelSize>(Object.entries(LABEL_SIZES));
const SIZE_NAMES = Object.fromEntries(
  [...SIZES].map(([key, { width, height, roll }]) => [
    key,
    roll ? t("Roll, {width} × {height} mm", { width, height }) : t("A4 sheet"),
  ]),
);
const usePrinter = create<{ size: string }>()(persist(() => ({ size: "sheet" }), keptLocally("labels")));

/** On a roll the page is the label, with no margin and no page number. */
function usePageOf({ width, height, roll }: LabelSize): void {
  useLayoutEffect(() => {
    if (!roll) return undefined;
    const page = new CSSStyleSheet();
    page.replaceSync(`@page { size: ${width}mm ${height}mm; margin: 0; @bottom-right { content: none; } }`);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, page];
    return () => void (document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== page));
  }, [width, height, roll]);
}

function Copies({ label, copies, size }: { label: Label; copies: number; size: LabelSize }): ReactNode {
  const { ends, lines, count } = label;
  const heading = copies < count ? `${count} × ${label.heading}` : label.heading;
  const { code, type } = fitLabel(size, { ...label, heading });
  const style = {
    width: `${size.width}mm`,
    height: `${size.height}mm`,
    fontSize: `${type}mm`,
    gridTemplateColumns: `${code}mm minmax(0, 1fr)`,
  };
  // Encoded once for all its copies.
  const image = QrCode({ text: label.code });
  return Array.from({ length: copies }, (_, copy) => (
    <div key={copy} className="label" style={style}>
      {image}
      <div>
        <p className="label-heading">{heading}</p>
        {ends && <p className="label-ends">{ends}</p>}
        {lines.map((line, row) => (
          <p key={row}>{line}</p>
        ))}
      </div>
    </div>
  ));
}

export function Labels({ labels, onClose }: { labels: Label[]; onClose: () => void }): ReactNode {
  const options = sumBy(labels, (label) => label.count) > MOST_LABELS ? FEW : ALL;
  const [which, setWhich] = useState<keyof typeof ALL>(options === ALL ? "each" : "batch");
  const chosen = usePrinter((printer) => printer.size);
  const size = SIZES.get(chosen) ?? LABEL_SIZES.sheet;
  usePageOf(size);
  const shown = labels.filter(({ kind }) => which !== "offcuts" || kind === "offcut");
  const tools = (
    <>
      {labels.some(({ kind }) => kind === "piece") && (
        <Choice label={t("Labels to print")} options={options as typeof ALL} value={which} onChange={setWhich} />
      )}
      <Select
        bare
        label={t("Print on")}
        options={SIZE_NAMES}
        value={chosen}
        onChange={(key) => void usePrinter.setState({ size: key })}
      />
    </>
  );
  return (
    <Paper title={t("Labels")} onClose={onClose} tools={tools}>
      {size.roll && (
        <p className="labels-hint screen-only">
          {t("In the print dialog, choose the label printer and this label size, with no margins and at 100 %.")}
        </p>
      )}
      {shown.length === 0 && <p className="screen-only">{t("There is nothing to label.")}</p>}
      <div className={size.roll ? "labels roll" : "labels"}>
        {shown.map((label, at) => (
          <Copies key={at} label={label} copies={which === "each" ? label.count : 1} size={size} />
        ))}
      </div>
    </Paper>
  );
}
