import { useLayoutEffect, useRef, type CSSProperties, type ReactNode } from "react";

export interface Heading {
  text: string;
  /** A CSS grid track: `80px`, `1fr` or `minmax(80px, 1fr)`. */
  width: string;
  className?: string;
  /** Only a screen reader gets it. */
  unseen?: boolean;
}

function trackOf({ width }: Heading): string {
  const share = /[\d.]+fr/.exec(width)?.[0];
  return share ? `minmax(min-content, ${share})` : "min-content";
}

const leastOf = ({ width }: Heading): CSSProperties => ({ "--least": /[\d.]+px/.exec(width)?.[0] }) as CSSProperties;

/**
 * A grid's headings. They wrap, and no column is narrower than its longest word. The rows lie outside the flow, so
 * they get the widths that result as `--tracks`.
 */
export function Head({ headings, onHeight }: { headings: Heading[]; onHeight: (px: number) => void }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const key = JSON.stringify(headings);
  useLayoutEffect(() => {
    const head = ref.current!;
    function measure(): void {
      head.parentElement?.style.setProperty("--tracks", getComputedStyle(head).gridTemplateColumns);
      onHeight(head.offsetHeight);
    }
    measure();
    const observer = new ResizeObserver(measure);
    for (const cell of head.children) observer.observe(cell);
    return () => observer.disconnect();
  }, [key, onHeight]);
  const gridTemplateColumns = headings.map(trackOf).join(" ");
  return (
    <div ref={ref} role="row" aria-rowindex={1} className="grid-head" style={{ gridTemplateColumns }}>
      {headings.map((heading, at) => (
        <div key={at} role="columnheader" className={heading.className} style={leastOf(heading)}>
          <span className={heading.unseen ? "unseen" : undefined}>{heading.text}</span>
        </div>
      ))}
    </div>
  );
}
