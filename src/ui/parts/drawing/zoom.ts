import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from "d3-zoom";

export interface Zoomer {
  /** About a point of the unzoomed drawing, or else the middle of the view. */
  by: (factor: number, x?: number) => void;
  /** Brings a point of the unzoomed drawing to the middle. */
  centre: (x: number) => void;
  reset: () => void;
}

const CLOSEST = 1000;

/** The plain wheel and a single finger stay with the page until the bar is zoomed. */
function isForZoom(this: Element, event: MouseEvent | TouchEvent): boolean {
  if (event.type === "wheel") return event.ctrlKey;
  if (event.type === "dblclick" || zoomTransform(this).k > 1) return true;
  return "touches" in event && event.touches.length > 1;
}

/** Zooms and pans the element sideways, over a drawing `length` pixels long in a view `width` pixels wide. */
export function zoomerOn(
  svg: SVGSVGElement,
  width: number,
  length: number,
  onZoom: (transform: ZoomTransform) => void,
): Zoomer {
  const view = select(svg);
  const behaviour = zoom<SVGSVGElement, unknown>()
    .filter(isForZoom)
    .scaleExtent([1, CLOSEST])
    .extent([
      [0, 0],
      [width, 0],
    ])
    .constrain(({ k, x }) => zoomIdentity.translate(Math.min(0, Math.max(x, width - k * length)), 0).scale(k))
    .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => onZoom(event.transform));
  // Its listeners take the place of those for an earlier width.
  behaviour(view);
  if (zoomTransform(svg).k > 1) behaviour.translateBy(view, 0, 0);
  return {
    by(factor, x) {
      const now = zoomTransform(svg);
      behaviour.scaleBy(view, factor, [x === undefined ? Math.min(width, now.applyX(length)) / 2 : now.applyX(x), 0]);
    },
    centre: (x) => behaviour.translateTo(view, x, 0),
    reset: () => behaviour.transform(view, zoomIdentity),
  };
}
