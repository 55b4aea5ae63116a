import { useState, type ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { Choice } from "../../kit/controls/Choice";
import { QrCode } from "../../kit/controls/QrCode";
import type { Label } from "./label-text";
import { Paper } from "./Paper";

const FEW = { batch: t("One for equal pieces"), offcuts: t("Offcuts only") };
const ALL = { each: t("One for each piece"), ...FEW };
const MOST_LABELS = 2000;

export function Labels({ labels, onClose }: { labels: Label[]; onClose: () => void }): ReactNode {
  const options = sumBy(labels, (label) => label.count) > MOST_LABELS ? FEW : ALL;
  const [which, setWhich] = useState<keyof typeof ALL>(options === ALL ? "each" : "batch");
  const tools = labels.some(({ kind }) => kind === "piece") && (
    <Choice label={t("Labels to print")} options={options as typeof ALL} value={which} onChange={setWhich} />
  );
  return (
    <Paper title={t("Labels")} onClose={onClose} tools={tools}>
      <div className="labels">
        {labels.flatMap(({ kind, code, heading, ends, lines, count }, at) => {
          if (which === "offcuts" && kind === "piece") return [];
          const copies = which === "each" ? count : 1;
          // Encoded once for all its copies.
          const image = QrCode({ text: code });
          return Array.from({ length: copies }, (_, copy) => (
            <div key={`${at}.${copy}`} className="label">
              {image}
              <div>
                <p>
                  <strong>{copies < count ? `${count} × ${heading}` : heading}</strong>
                </p>
                {ends && <p className="label-ends">{ends}</p>}
                {lines.map((line, row) => (
                  <p key={row}>{line}</p>
                ))}
              </div>
            </div>
          ));
        })}
      </div>
    </Paper>
  );
}
