import type { ReactNode } from "react";
import { nestAgain, reorder, turnPiece } from "../../../model/edit";
import type { Job } from "../../../model/job";
import { sameAngles, turnsOf } from "../../../model/mitre";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { describeAngles } from "../drawing/mitre-text";
import { PiecePicture } from "../drawing/PiecePicture";
import type { Hand } from "./use-hand";

/** For a piece that is held on a bar with mitres: its place in the order, and the ways that it may lie. */
export function Arrange({ job, hand, at, place }: { job: Job; hand: Hand; at: number; place: number }): ReactNode {
  const format = useFormat();
  const { groups, apply } = hand;
  const { pieces, angles } = groups[at]!;
  const piece = pieces[place]!;
  const ways = turnsOf(job, job.pieces[piece]!);
  const shift = (label: string, to: number): ReactNode => {
    const possible = to >= 0 && to < pieces.length;
    const said = t("It is now piece {to} of {count}.", { to: to + 1, count: pieces.length });
    return (
      <button
        type="button"
        aria-disabled={!possible}
        onClick={() => possible && apply(reorder(job, groups, at, place, to), said, { piece, group: at, place: to })}
      >
        {label}
      </button>
    );
  };
  return (
    <div className="row hand-arrange">
      {shift(t("Earlier@@on a bar"), place - 1)}
      {shift(t("Later@@on a bar"), place + 1)}
      <span className="muted">{ways.length > 1 ? t("Turn it:") : t("This piece can lie only one way.")}</span>
      {ways.length > 1 &&
        ways.map((way) => {
          const words = describeAngles({ angles: way }, format);
          return (
            <button
              key={words}
              type="button"
              title={words}
              aria-label={t("Lay it as {words}", { words })}
              aria-pressed={sameAngles(way, angles![place]!)}
              onClick={() =>
                apply(turnPiece(job, groups, at, place, way), t("It now lies as {words}.", { words }), hand.held)
              }
            >
              <PiecePicture angles={way} />
            </button>
          );
        })}
      <button
        type="button"
        className="push"
        onClick={() =>
          apply(
            nestAgain(job, groups, at),
            t("Pattern {number} is now nested as tightly as it can be.", { number: at + 1 }),
          )
        }
      >
        {t("Nest this bar")}
      </button>
    </div>
  );
}
