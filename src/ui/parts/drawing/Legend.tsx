import "./drawing.css";
import type { ReactNode } from "react";
import type { Job, PieceRow } from "../../../model/job";
import { hasMitres } from "../../../model/mitre";
import { t } from "../../../words/t";
import { GRIP, INK, KERF, OUTLINE, pieceColour } from "./colours";
import { textureOf } from "./Textures";

const box = (fill: string): ReactNode => (
  <rect x={0.5} y={0.5} width={17} height={11} fill={fill} stroke={OUTLINE} strokeWidth={0.6} />
);
const PIECE = box(pieceColour({ length: 0 }));

const KEYS: Record<string, ReactNode> = {
  [t("Piece")]: PIECE,
  [t("Tight piece")]: (
    <>
      {PIECE}
      <path d="M0 0h8l-8 8z" fill={INK} />
    </>
  ),
  [t("Saw kerf")]: <rect x={8} width={2} height={12} fill={KERF} />,
  [t("Trim")]: box(textureOf("trim")),
  [t("Scrap")]: box(textureOf("scrap")),
  [t("Offcut to keep")]: box(textureOf("offcut")),
};

const MITRE_KEYS: Record<string, ReactNode> = {
  [t("Mitre, one cut (not to scale)")]: <path d="M4 0l10 12" stroke={KERF} strokeWidth={2} />,
  [t("Two cuts and a wedge")]: <path d="M1 12L9 0l8 12" fill={textureOf("wedge")} stroke={KERF} strokeWidth={1.5} />,
};

const GRIP_KEY = { [t("Held by the feed")]: <path d="M1 0h16v3H1zM1 9h16v3H1z" fill={GRIP} /> };

export function Legend({ job }: { job: Job }): ReactNode {
  const keys = { ...KEYS, ...(hasMitres(job) && MITRE_KEYS), ...(job.saw.grip ? GRIP_KEY : {}) };
  return (
    <ul className="legend small" aria-label={t("Legend")}>
      {Object.entries(keys).map(([name, sample]) => (
        <li key={name}>
          <svg width={18} height={12} aria-hidden>
            {sample}
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}

/** A piece's colour, beside its row in a list. */
export function Swatch({ length }: Pick<PieceRow, "length">): ReactNode {
  return <span className="swatch" style={{ background: pieceColour({ length }) }} />;
}
