// A bundle's cuts in words, for the work sheet and the saw's screen.
import type { Job } from "../../../model/job";
import { isBlankIn } from "../../../model/planes";
import { t } from "../../../words/t";
import { groupBy } from "../../../workshop/plans/cutting";
import type { Line, Lot } from "../../../workshop/records";
import type { BundleSheet, Step } from "../../../workshop/saw/saw-sheet";
import type { Format } from "../../kit/common/format";
import { runsOf } from "../drawing/describe";
import { describeLater } from "../drawing/mitre-text";

export const WASTE = {
  trim: t("Trim the raw end"),
  face: t("Face the end; the wedge is scrap"),
  square: t("Square the offcut; the wedge is scrap"),
};

/** Places that count from 0, in rising order, as people count them: "1–3, 5". */
export function describeNumbers(places: readonly number[]): string {
  let at = 0;
  return runsOf(places.map((place, index) => place - index))
    .map(({ count }) => {
      const first = places[(at += count) - count]! + 1;
      return count === 1 ? first : `${first}${count === 2 ? ", " : "–"}${first + count - 1}`;
    })
    .join(", ");
}

export const describeBarNumbers = (bars: readonly number[]): string =>
  t("{count, plural, one {Bar} other {Bars}} {numbers}", { count: bars.length, numbers: describeNumbers(bars) });

/** The pieces of one cut that go to one line of an order. */
export interface Share {
  line: Line;
  /** Places in the bundle. Empty if the line gets the piece of every bar. */
  bars: number[];
  remarks: string;
}

export function sharesOf({ plane }: BundleSheet, { pieces, cut }: Step, format: Format): Share[] {
  const groups = [...groupBy(pieces.entries(), ([, { line }]) => line.orderId + line.id).values()];
  return groups.map((same) => {
    const [, { line }] = same[0]!;
    const ends = isBlankIn(plane, line) ? describeLater(line, format) : line.tight && t("tight");
    const remarks = [ends, line.note, !cut && t("needs no cut")].filter(Boolean).join(" · ");
    return { line, bars: groups.length > 1 ? same.map(([bar]) => bar) : [], remarks };
  });
}

/** What a cut gives: one text for each line of an order, with its bars where they differ. */
export function describeStep(sheet: BundleSheet, step: Step, format: Format): string[] {
  if (step.kind !== "piece") return [WASTE[step.kind]];
  return sharesOf(sheet, step, format).map(({ line, bars, remarks }) =>
    [bars.length > 0 && describeBarNumbers(bars), line.mark, line.order, line.customer, remarks]
      .filter(Boolean)
      .join(" · "),
  );
}

/** A drawing shows the first bar for all, so it leaves out the marks that the other bars do not share. */
export function jobToDraw({ job, bundle: { bars } }: BundleSheet): Job {
  const markOf = (line: number): string => job.pieces[line]!.mark;
  const mixed = bars[0]!.pieces.filter((line, place) =>
    bars.some(({ pieces }) => markOf(pieces[place]!) !== markOf(line)),
  );
  return { ...job, pieces: job.pieces.map((row, line) => (mixed.includes(line) ? { ...row, mark: "" } : row)) };
}

/** Equal for cuts that read the same. */
export const stepKeys = (sheet: BundleSheet, format: Format): string[] =>
  sheet.steps.map((step) =>
    JSON.stringify([
      step.stop,
      step.angle,
      describeStep(sheet, step, format),
      step.pieces.map(({ spoiled }) => spoiled),
    ]),
  );

/** Equal cuts in a row share a line, which keeps many short pieces in view. `from` counts from 0. */
export function runsOfSteps(sheet: BundleSheet, format: Format): { from: number; run: Step[] }[] {
  let done = 0;
  return runsOf(stepKeys(sheet, format)).map(({ count }) => {
    const from = done;
    done += count;
    return { from, run: sheet.steps.slice(from, done) };
  });
}

/** Where a lot lies and how it is known; empty if the books do not say. */
export const describePlace = ({ location, number, heat, arrives }: Lot, format: Format): string =>
  [
    location,
    number && t("no. {number}", { number }),
    heat && t("heat {heat}", { heat }),
    arrives && t("expected {day}", { day: format.day(arrives) }),
  ]
    .filter(Boolean)
    .join(" · ");

/** The same for one of a bundle's lots, after the numbers of its bars if there are other lots. */
export function describePick({ bundle, picks }: BundleSheet, lot: Lot, format: Format): string {
  const bars = bundle.bars.flatMap(({ lotId }, at) => (lotId === lot.id ? at : []));
  return [picks.length > 1 && describeBarNumbers(bars), describePlace(lot, format)].filter(Boolean).join(" · ");
}

export function describeScrap({ rest, endTrim }: BundleSheet, format: Format): string {
  if (rest <= 0) return t("Nothing is left over");
  const length = format.length(rest);
  return endTrim ? t("Scrap {length}, with the raw end", { length }) : t("Scrap {length}", { length });
}
