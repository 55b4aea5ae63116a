import { useState, type ReactNode } from "react";
import { layOut } from "../../../model/layout";
import type { WorkView } from "../../../storage/saw";
import { t } from "../../../words/t";
import { isUncut } from "../../../workshop/plans/cutting";
import type { Lot } from "../../../workshop/records";
import type { BundleSheet } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { useWidth } from "../../kit/common/use-width";
import { BarShape } from "../../parts/drawing/BarShape";
import { scaleFor } from "../../parts/drawing/scale";
import { tick } from "../../parts/owed/ticks";
import { useStopSide } from "../../parts/paper/mitre-steps";
import { jobToDraw } from "../../parts/paper/steps";
import { CutTable } from "./CutTable";
import { Fetch } from "./Fetch";
import { Lie } from "./Lie";
import { MissingDialog, SpoilDialog } from "./Mishaps";
import { NextCut } from "./NextCut";
import { Rests } from "./Rests";

const BAR_HEIGHT = 44;

/** The bar, faded as far as it is cut. */
function Drawing({ sheet, done }: { sheet: BundleSheet; done: number }): ReactNode {
  const format = useFormat();
  const { patterns, bundle, steps, mitred } = sheet;
  const job = jobToDraw(sheet);
  const [ref, width] = useWidth();
  const mirrored = useStopSide() === "right" && mitred;
  const scale = scaleFor(bundle.length, width);
  const cut = done > 0 ? scale(steps[done - 1]!.position) : 0;
  return (
    <figure ref={ref} className="saw-drawing" aria-label={t("Drawing")}>
      <svg width={width} height={BAR_HEIGHT} aria-hidden>
        <BarShape
          job={job}
          segments={layOut(job, patterns[0]!)}
          scale={scale}
          width={width}
          format={format}
          height={BAR_HEIGHT}
          mirrored={mirrored}
        />
        <rect className="saw-gone" x={mirrored ? width - cut : 0} width={cut} height={BAR_HEIGHT} />
      </svg>
    </figure>
  );
}

/** One bundle from start to end: what to fetch, each cut, and what becomes of the rest. `done` cuts are made. */
export function BundleView({ view, sheet, done }: { view: WorkView; sheet: BundleSheet; done: number }): ReactNode {
  const [dialog, open] = useState<ReactNode>(null);
  const { bundle } = sheet;
  const of = { workId: view.work.id, bundleId: bundle.id };
  const close = (): void => open(null);
  const miss = (lot: Lot): void => open(<MissingDialog view={view} bundle={bundle} lot={lot} onClose={close} />);
  return (
    <div className="saw-bundle">
      <Drawing sheet={sheet} done={done} />
      <div className="saw-column">
        <NextCut sheet={sheet} done={done} />
        <Fetch sheet={sheet} onMissing={done === 0 && isUncut(bundle) ? miss : undefined} />
      </div>
      <div className="saw-column">
        {sheet.mitred && <Lie sheet={sheet} />}
        <section className="card saw-cuts">
          <CutTable
            sheet={sheet}
            done={done}
            onTick={(to) => tick(of, to)}
            onSpoil={(step) => open(<SpoilDialog of={of} step={step} onClose={close} />)}
          />
        </section>
        <Rests view={view} sheet={sheet} />
      </div>
      {dialog}
    </div>
  );
}
