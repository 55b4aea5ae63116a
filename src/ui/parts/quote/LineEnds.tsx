import type { ReactNode } from "react";
import { isSquare, type Mitre } from "../../../model/planes";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { describeAngles } from "../drawing/mitre-text";
import { PiecePicture } from "../drawing/PiecePicture";

/** A line's mitres, as a picture and in words; nothing for a square line. */
export function LineEnds({ line }: { line: Mitre }): ReactNode {
  const format = useFormat();
  if (isSquare(line)) return null;
  return (
    <div>
      {line.angles && <PiecePicture angles={line.angles} />}{" "}
      {line.compound ? t("compound mitre") : describeAngles(line, format)}
    </div>
  );
}
