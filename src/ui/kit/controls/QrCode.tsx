import type { ReactNode } from "react";
import { encode } from "uqr";

/** As large as its place. Its text must also be given in words. */
export function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  const d = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges" aria-hidden>
      <path d={d} />
    </svg>
  );
}
