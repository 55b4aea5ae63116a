import { useState, type ReactNode } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { listNotices } from "../../../storage/changes";
import type { Notice } from "../../../workshop/records";
import { useFormat, type Format } from "../../kit/common/format";
import { keptLocally } from "../../kit/common/kept-locally";
import { ask, useLive } from "../../parts/records/database";

const useRead = create<{ ids: string[] }>()(persist(() => ({ ids: [] as string[] }), keptLocally("read-notices")));
const REMEMBERED = 500;

function describe({ before, after, markBefore }: Notice["lines"][number], format: Format): string {
  const counts =
    before === 0
      ? `New: ${format.count(after, "piece")}.`
      : after === 0
        ? "Do not saw it."
        : before !== after && `${format.count(after, "piece")} in all, not ${format.number(before)}.`;
  const renamed = markBefore !== undefined && (markBefore ? `Its mark was ${markBefore}.` : "It had no mark.");
  return [counts, renamed].filter(Boolean).join(" ") || "Its note has changed.";
}

/** What the office has changed in work that was at the saw, until someone at this screen has read it. */
export function Amended(): ReactNode {
  const format = useFormat();
  const [now] = useState(Date.now);
  const { ids } = useRead();
  const notices = useLive(() => ask(listNotices, now), [now]) ?? [];
  return notices
    .filter(({ id }) => !ids.includes(id))
    .map(({ id, order, customer, product, lines, due }) => (
      <section key={id} className="note warn row" role="alert" aria-label={`${order} is amended`}>
        <div>
          <strong>
            {order} is amended: {product}
          </strong>{" "}
          {customer}
          <ul>
            {lines.map((line, at) => (
              <li key={at}>
                <strong>
                  {line.mark} {format.length(line.length)}
                </strong>
                : {describe(line, format)}
              </li>
            ))}
            {due && <li>It is now due on {format.day(due)}.</li>}
          </ul>
          {lines.length > 0 && (
            <p className="small">The bundles here are up to date. Print its sheets and labels again.</p>
          )}
        </div>
        <button
          type="button"
          className="push"
          onClick={() => useRead.setState({ ids: [...ids, id].slice(-REMEMBERED) })}
        >
          I have read it
        </button>
      </section>
    ));
}
