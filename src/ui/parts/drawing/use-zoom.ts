import type { ZoomTransform } from "d3-zoom";
import { useEffect, useRef, useState, type RefObject } from "react";
import type { Zoomer } from "./zoom";

/** D3's gestures are loaded at the user's first move on the page, as no plan needs them to be drawn. */
const gestures = new Promise((moved) => {
  for (const type of ["pointermove", "pointerdown", "keydown", "click"])
    addEventListener(type, moved, { once: true, capture: true });
}).then(() => import("./zoom").catch(() => null));

/** `transform` is null until the drawing is first zoomed. */
export function useZoom(
  ref: RefObject<SVGSVGElement | null>,
  width: number,
  length: number,
): Zoomer & { transform: ZoomTransform | null } {
  const [transform, setTransform] = useState<ZoomTransform | null>(null);
  const zoomer = useRef<Promise<Zoomer | undefined>>(null);
  useEffect(() => {
    const svg = ref.current!;
    let current = true;
    zoomer.current = gestures.then((loaded) =>
      current ? loaded?.zoomerOn(svg, width, length, setTransform) : undefined,
    );
    return () => void (current = false);
  }, [ref, width, length]);
  return {
    transform,
    by: (factor, x) => void zoomer.current?.then((ready) => ready?.by(factor, x)),
    centre: (x) => void zoomer.current?.then((ready) => ready?.centre(x)),
    reset: () => void zoomer.current?.then((ready) => ready?.reset()),
  };
}
