import { useState, type ReactNode } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { listNotices } from "../../../storage/changes";
import { t } from "../../../words/t";
import { groupBy } from "../../../workshop/plans/cutting";
import type { Notice } from "../../../workshop/records";
import { idsOf } from "../../../workshop/store";
import { useFormat, type Format } from "../../kit/common/format";
import { keptLocally } from "../../kit/common/kept-locally";
import { ask, useLive } from "../../parts/records/database";

const useRead = create<{ ids: string[] }>()(persist(() => ({ ids: [] as string[] }), keptLocally("read-notices")));
const REMEMBERED = 500;

function describe({ before, after, markBefore }: Notice["lines"][number], format: Format): string {
  const counts =
    before === 0
      ? t("New: {after, plural, one {# piece} other {# pieces}}.", { after })
      : after === 0
        ? t("Do not saw it.")
        : before !== after &&
          t("Now {after, plural, one {# piece} other {# pieces}} instead of {before}.", {
            after,
            before: format.number(before),
          });
  const renamed =
    markBefore !== undefined && (markBefore ? t("Its mark was {markBefore}.", { markBefore }) : t("It had no mark."));
  return [counts, renamed].filter(Boolean).join(" ") || t("Its note has changed.");
}

/** What the office has changed in work that was at the saw, until someone at this screen has read it. */
export function Amended(): ReactNode {
  const format = useFormat();
  const [now] = useState(Date.now);
  const { ids } = useRead();
  const notices = useLive(() => ask(listNotices, now), [now]) ?? [];
  const unread = notices.filter(({ id }) => !ids.includes(id));
  return [...groupBy(unread, ({ order, at }) => `${order} ${at}`)].map(([key, ofProducts]) => {
    const { order, customer, due } = ofProducts[0]!;
    const lines = ofProducts.flatMap(({ product, lines: own }) => own.map((line) => ({ ...line, product })));
    const markRead = (): void => void useRead.setState({ ids: [...ids, ...idsOf(ofProducts)].slice(-REMEMBERED) });
    return (
      <section key={key} className="note warn" role="alert" aria-label={t("{order} is amended", { order })}>
        <div className="row">
          <strong>{t("{order} is amended.", { order })}</strong> {customer}
          <button type="button" className="push" onClick={markRead}>
            {t("I have read it")}
          </button>
        </div>
        <ul>
          {due && <li>{t("It is now due on {due}.", { due: format.day(due) })}</li>}
          {lines.map((line, at) => (
            <li key={at}>
              <strong>{[line.mark, format.length(line.length), line.product].filter(Boolean).join(", ")}.</strong>{" "}
              {describe(line, format)}
            </li>
          ))}
        </ul>
        {lines.length > 0 && (
          <p className="small">{t("The bundles here are up to date. Print sheets and labels again.")}</p>
        )}
      </section>
    );
  });
}
