import { useMemo, type ReactNode } from "react";
import { changeStock, objectionTo, splitOne } from "../../../model/edit";
import type { Job } from "../../../model/job";
import { layOut } from "../../../model/layout";
import { sawnOf } from "../../../model/plan";
import { t } from "../../../words/t";
import type { Source } from "../../../workshop/plans/problem";
import { useFormat } from "../../kit/common/format";
import { BAR_HEIGHT, BarShape } from "../drawing/BarShape";
import { describeChoice, describePiece, describeRest, pieceAt, runsOf } from "../drawing/describe";
import { Arrange } from "./Arrange";
import type { Hand } from "./use-hand";

interface HandBarProps {
  job: Job;
  sources?: Source[];
  hand: Hand;
  at: number;
  scale: (mm: number) => number;
  width: number;
}

/** One group of equal bars, with a handle over each run of equal pieces, or with mitres over each piece. */
export function HandBar({ job, sources, hand, at, scale, width }: HandBarProps): ReactNode {
  const format = useFormat();
  const { groups, held, apply } = hand;
  const group = groups[at]!;
  const segments = layOut(job, group);
  const pieces = segments.filter(({ kind }) => kind === "piece");
  const runs = runsOf(group.angles ? [...group.pieces.keys()] : group.pieces).map(({ count }) => {
    const run = pieces.splice(0, count);
    const left = scale(run[0]!.start);
    return { place: run[0]!.place!, left, width: scale(run.at(-1)!.start + run[0]!.length) - left };
  });
  const offered = held && held.group !== at ? held.piece : null;
  const refusal = useMemo(() => {
    const objection = offered === null ? null : objectionTo(job, group, offered);
    if (!objection || objection === "too long") return objection && t("Too long");
    return "over" in objection
      ? t("Too long by {over}", { over: format.length(objection.over) })
      : t("Barred for this piece");
  }, [job, group, offered, format]);
  const name = t("Pattern {number}", { number: at + 1 });
  const tabIndex = held ? -1 : undefined;
  return (
    <fieldset id={`hand-${at}`} className="hand-bar" tabIndex={-1} aria-label={name} {...hand.dropZone({ group: at })}>
      <div className="row">
        <span className="pattern-number">{at + 1}</span>
        <strong>{format.number(group.count)} ×</strong>
        <select
          aria-label={t("Stock bar")}
          tabIndex={tabIndex}
          value={group.stock}
          onChange={({ target }) =>
            apply(
              changeStock(job, groups, at, Number(target.value)),
              t("{name} is now cut from another stock bar.", { name }),
            )
          }
        >
          {job.stock.map((row, stock) => (
            <option key={stock} value={stock}>
              {describeChoice(row, sources?.[stock], format)}
            </option>
          ))}
        </select>
        <span className="muted">{describeRest(sawnOf(job, group), format)}</span>
        <span className="row push">
          {held && held.group !== at && (
            <button type="button" className={refusal ? "danger" : "primary"} onClick={() => hand.put({ group: at })}>
              {refusal ?? t("Put it here")}
            </button>
          )}
          <button
            type="button"
            tabIndex={tabIndex}
            disabled={group.count === 1}
            onClick={() =>
              apply(
                { groups: splitOne(groups, at), count: 1 },
                t("One bar is now pattern {number}.", { number: at + 2 }),
              )
            }
          >
            {t("Split one off")}
          </button>
          <button
            type="button"
            tabIndex={tabIndex}
            aria-pressed={group.pinned}
            onClick={() => {
              const next = groups.with(at, { ...group, pinned: !group.pinned });
              apply(
                { groups: next, count: 0 },
                group.pinned ? t("{name} is no longer pinned.", { name }) : t("{name} is pinned.", { name }),
              );
            }}
          >
            {group.pinned ? t("Pinned") : t("Pin")}
          </button>
        </span>
      </div>
      <div className="hand-pieces">
        <svg width={width} height={BAR_HEIGHT} aria-hidden>
          <BarShape job={job} segments={segments} scale={scale} width={width} format={format} />
        </svg>
        {runs.map(({ place, ...style }, run) => (
          <button
            key={run}
            type="button"
            style={style}
            aria-label={t("Move {piece}", { piece: describePiece(pieceAt(job, group, place), format) })}
            {...hand.handle({ piece: group.pieces[place]!, group: at, ...(group.angles && { place }) })}
          />
        ))}
      </div>
      {held?.group === at && held.place !== undefined && <Arrange job={job} hand={hand} at={at} place={held.place} />}
    </fieldset>
  );
}
