import type { ReactNode } from "react";
import { layOut } from "../../../model/layout";
import { isMitred } from "../../../model/mitre";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { rich } from "../../kit/common/rich";
import { groupBy, isOpen } from "../../../workshop/plans/cutting";
import { bundleSheet, pickList, type BundleSheet, type Sawable } from "../../../workshop/saw/saw-sheet";
import { useFormat } from "../../kit/common/format";
import { BAR_HEIGHT, BarShape } from "../drawing/BarShape";
import { describeBundles, describeStock } from "../drawing/describe";
import { scaleFor } from "../drawing/scale";
import { CONVENTION, describeLie, describeView, StopSideChoice, useStopSide } from "./mitre-steps";
import { Paper } from "./Paper";
import { SheetCuts, ticks } from "./SheetCuts";
import { describeNumbers, describePick, describePlace, describeScrap, jobToDraw, stepKeys } from "./steps";

/** The paper's 184 mm, in pixels. */
const WIDTH = 694;
/** What the margins leave of Letter, the shorter paper, in pixels. */
const PAGE_HEIGHT = 950;

/** Sets a long pattern's cuts smaller until it fits on a page, but no smaller than can be read. */
function fitOnPage(pattern: HTMLElement | null): void {
  const table = pattern?.querySelector("table");
  if (!pattern || !table || table.rows.length < 10) return;
  for (let zoom = 0.95; zoom > 0.55 && pattern.offsetHeight > PAGE_HEIGHT; zoom -= 0.05) table.style.zoom = `${zoom}`;
}

interface PatternProps {
  /** Bundles that differ only in their offcuts' numbers. */
  sheets: BundleSheet[];
  /** Their places in the work, which the saw's screen numbers alike. */
  places: number[];
  longest: number;
  /** Repeated, since pages get parted. */
  product: string;
}

function SheetPattern({ sheets, places, longest, product }: PatternProps): ReactNode {
  const format = useFormat();
  const sheet = sheets[0]!;
  const { patterns, bundle, picks } = sheet;
  const job = jobToDraw(sheet);
  const side = useStopSide();
  const kept = sheets.flatMap((one) => one.bundle.bars).filter((bar) => bar.keep > 0);
  const offcuts = [...groupBy(kept, (bar) => String(bar.keep)).values()].map((bars) =>
    [format.length(bars[0]!.keep), ...bars.map((bar) => bar.number).filter(Boolean)].join(" · "),
  );
  const sizes = sheets.map((one) => one.bundle.bars.length);
  const largest = sheets[sizes.indexOf(Math.max(...sizes))]!.bundle;
  return (
    <div ref={fitOnPage} className="sheet-pattern">
      <div className="row">
        <h3>
          {t("No. {numbers}: {bundles}, {stock}", {
            numbers: describeNumbers(places),
            bundles: describeBundles({ ...patterns[0]!, bundles: sizes }, format),
            stock: describeStock(bundle, format),
          })}
        </h3>
        <span>{picks.map(({ lot }) => describePick(sheet, lot, format)).join("; ")}</span>
        <span className="push">{rich("Done {boxes}", { boxes: ticks(sheets.length) })}</span>
      </div>
      <svg width={WIDTH} height={BAR_HEIGHT} aria-hidden>
        <BarShape
          job={job}
          segments={layOut(job, patterns[0]!)}
          scale={scaleFor(longest, WIDTH)}
          width={WIDTH}
          format={format}
          mirrored={sheet.mitred && side === "right"}
        />
      </svg>
      {sheet.mitred && (
        <p className="sheet-lie">{describeLie({ ...sheet, bundle: largest }, side, format).join(" ")}</p>
      )}
      <SheetCuts sheet={sheet} />
      <p className="sheet-end">
        <strong>
          {kept.length > 0
            ? t("Keep as offcut: {offcuts}", { offcuts: offcuts.join("; ") })
            : describeScrap(sheet, format)}
        </strong>
        <span className="small">{product}</span>
      </p>
    </div>
  );
}

function ProductSheet({ name, cutting, lots }: Sawable): ReactNode {
  const format = useFormat();
  const side = useStopSide();
  const open = cutting.bundles.filter(isOpen);
  const sheets = cutting.bundles.flatMap((bundle, at) =>
    isOpen(bundle) ? { ...bundleSheet(lots, cutting, bundle), place: at } : [],
  );
  const alike = groupBy(sheets, (sheet) =>
    [sheet.picks.map(({ lot }) => lot.id + describePick(sheet, lot, format)), stepKeys(sheet, format)].join(),
  );
  const picks = pickList(lots, open);
  const longest = Math.max(...picks.map(({ lot }) => lot.length), ...new Set(open.map(({ length }) => length)));
  const pieces = sumBy(open, ({ bars }) => bars.length * bars[0]!.pieces.length);
  return (
    <section className="sheet">
      <div className="row">
        <h2>{name || t("Work sheet")}</h2>
        <span className="push">
          {t("{count, plural, one {# piece} other {# pieces}}", { count: pieces })} ·{" "}
          {t("{count, plural, one {# bundle} other {# bundles}}", { count: open.length })} ·{" "}
          {t("kerf {length}", { length: format.length(cutting.saw.kerf) })}
          {cutting.saw.grip ? ` · ${t("grip {length}", { length: format.length(cutting.saw.grip) })}` : ""}
        </span>
      </div>
      {sheets.some(({ mitred }) => mitred) && (
        <p>
          <strong>{describeView(side)}.</strong> {CONVENTION}
        </p>
      )}
      <table>
        <thead>
          <tr>
            <th>{t("Bars to fetch")}</th>
            <th>{t("Rack and heat")}</th>
            <th className="figure">{t("Fetched")}</th>
          </tr>
        </thead>
        <tbody>
          {picks.map(({ lot, count }) => (
            <tr key={lot.id}>
              <td>
                <strong>
                  {format.number(count)} × {describeStock(lot, format)}
                </strong>
              </td>
              <td>{describePlace(lot, format)}</td>
              <td className="figure">{ticks(1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {[...alike.values()].map((same, at) => (
        <SheetPattern key={at} sheets={same} places={same.map(({ place }) => place)} longest={longest} product={name} />
      ))}
    </section>
  );
}

/** For each product a pick list, and then the bundles that are still to be sawn. */
export function WorkSheet({ work, onClose }: { work: Sawable[]; onClose: () => void }): ReactNode {
  const mitred = work.some(({ cutting }) => cutting.lines.some(isMitred));
  return (
    <Paper title={t("Work sheet")} onClose={onClose} tools={mitred && <StopSideChoice />}>
      {work.map((one, at) => (
        <ProductSheet key={at} {...one} />
      ))}
    </Paper>
  );
}
