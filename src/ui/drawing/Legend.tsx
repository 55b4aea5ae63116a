import "./drawing.css";
import type { ReactNode } from "react";
import type { PieceRow } from "../../model/job";
import { INK, KERF, OUTLINE, pieceColour } from "./colours";
import { textureOf } from "./Textures";

const box = (fill: string): ReactNode => (
  <rect x={0.5} y={0.5} width={17} height={11} fill={fill} stroke={OUTLINE} strokeWidth={0.6} />
);
const PIECE = box(pieceColour({ length: 0 }));

const KEYS: Record<string, ReactNode> = {
  Piece: PIECE,
  "Tight piece": (
    <>
      {PIECE}
      <path d="M0 0h8l-8 8z" fill={INK} />
    </>
  ),
  "Saw kerf": <rect x={8} width={2} height={12} fill={KERF} />,
  Trim: box(textureOf("trim")),
  Scrap: box(textureOf("scrap")),
  "Offcut to keep": box(textureOf("offcut")),
};

export function Legend(): ReactNode {
  return (
    <ul className="legend small" aria-label="Legend">
      {Object.entries(KEYS).map(([name, sample]) => (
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
