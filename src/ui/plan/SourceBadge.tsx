import type { ReactNode } from "react";
import type { Source } from "../../workshop/problem";
import { useFormat } from "../common/format";

/** Says so where a pattern's bars are not simply on the rack. */
export function SourceBadge({ source: { kind, arrives } }: { source: Source }): ReactNode {
  const format = useFormat();
  if (kind === "buy") return <span className="badge warn">to buy</span>;
  if (kind === "spare") return <span className="badge">spare bar</span>;
  return arrives && <span className="badge">arrives {format.day(arrives)}</span>;
}
