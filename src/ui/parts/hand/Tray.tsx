import type { ReactNode } from "react";
import { barsLeft, trayOf } from "../../../model/edit";
import type { Job } from "../../../model/job";
import { t } from "../../../words/t";
import type { Source } from "../../../workshop/plans/problem";
import { useFormat } from "../../kit/common/format";
import { Menu } from "../../kit/controls/Menu";
import { describeChoice, describePiece } from "../drawing/describe";
import { Swatch } from "../drawing/Legend";
import type { Hand } from "./use-hand";

/** The pieces that are on no bar. */
export function Tray({ job, sources, hand }: { job: Job; sources?: Source[]; hand: Hand }): ReactNode {
  const format = useFormat();
  const { groups, held } = hand;
  const tray = trayOf(job, groups);
  const freshBars = job.stock.flatMap((row, newBar) =>
    barsLeft(job, groups, newBar) > 0
      ? { label: describeChoice(row, sources?.[newBar], format), run: () => hand.put({ newBar }) }
      : [],
  );
  return (
    <fieldset id="hand-tray" className="hand-tray row" tabIndex={-1} aria-label={t("Tray")} {...hand.dropZone("tray")}>
      <strong>{t("Tray")}</strong>
      {tray.length === 0 && <span className="muted">{t("Every piece is on a bar.")}</span>}
      {tray.map(({ piece, quantity }) => (
        <button key={piece} type="button" {...hand.handle({ piece })}>
          <Swatch length={job.pieces[piece]!.length} />
          {format.number(quantity)} × {describePiece(job.pieces[piece]!, format)}
        </button>
      ))}
      {held && (
        <span className="row push">
          {held.group !== undefined && (
            <button type="button" className="primary" onClick={() => hand.put("tray")}>
              {t("Put it in the tray")}
            </button>
          )}
          {freshBars.length > 0 && <Menu label={t("Put it on an unused bar")} items={freshBars} />}
        </span>
      )}
    </fieldset>
  );
}
