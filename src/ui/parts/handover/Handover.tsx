import "./handover.css";
import { useState, type ReactNode } from "react";
import { getHandoverState, openHandover, reportFile, workFile } from "../../../storage/handover";
import { t } from "../../../words/t";
import type { HandoverResult } from "../../../workshop/saw/work-files";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { pickFile } from "../../kit/common/pick-file";
import { useIncoming } from "../import/use-incoming";
import { Action } from "../../kit/controls/Action";
import { ask, useLive, workshop } from "../records/database";
import { May } from "../sharing/May";
import { isShared } from "../sharing/sharing";
import { NextSteps } from "./NextSteps";
import { canShare, save, share, type Sent } from "./send";

function describeResult({ kind, changed, bundles, withdrawn, conflicts, mishaps }: HandoverResult): string {
  if (!changed) return t("Nothing new: this file, or a newer one, was opened before.");
  const { spoiled = 0, missingBars = 0, missingLots = 0 } = mishaps ?? {};
  const news = [
    kind === "work"
      ? t("{bundles, plural, one {# bundle} other {# bundles}} to saw.", { bundles })
      : bundles > 0 && t("{bundles, plural, one {# bundle} other {# bundles}} booked as sawn.", { bundles }),
    spoiled > 0 && t("{spoiled, plural, one {# piece was} other {# pieces were}} spoiled.", { spoiled }),
    missingBars > 0 &&
      t("{bars, plural, one {# missing bar is} other {# missing bars are}} written off.", { bars: missingBars }),
    missingLots > 0 &&
      t("{lots, plural, one {# whole lot is} other {# whole lots are}} written off as missing.", { lots: missingLots }),
    withdrawn > 0 &&
      t("The office has withdrawn {withdrawn, plural, one {# bundle} other {# bundles}}.", { withdrawn }),
    conflicts > 0 &&
      t("{conflicts, plural, one {# conflict} other {# conflicts}} for the office to settle.", { conflicts }),
  ];
  return news.filter(Boolean).join(" ") || t("The report is booked. It finishes no bundle.");
}

interface HandoverProps {
  /** There is work to send. */
  hasWork: boolean;
  /** The screen is the office's, so it does not offer to make a tablet of this device. */
  inOffice?: boolean;
}

/** The files between office and tablet, from whichever side this device is. */
export function Handover({ hasWork, inOffice = false }: HandoverProps): ReactNode {
  const format = useFormat();
  const state = useLive(() => ask(getHandoverState));
  const [isOpen, setOpen] = useState(false);
  const [sent, setSent] = useState<Sent | null>(null);
  async function take(input: File | string): Promise<void> {
    notify(describeResult(await openHandover(workshop, typeof input === "string" ? input : await input.text())));
    setSent(null);
  }
  useIncoming((input) =>
    typeof input === "object" && "files" in input ? notify(t("Drop one file at a time.")) : attempt(() => take(input)),
  );
  if (!state) return null;
  const { isTablet, hasSent, hasStock, workFrom, unconfirmed } = state;
  // A paired tablet needs no files. The office opens one from a tablet that cannot reach the server.
  if (isShared() && !isOpen) {
    return (
      <May send="takeReport">
        <div className="row">
          <button type="button" className="quiet small" onClick={() => setOpen(true)}>
            {t("Hand over by file…")}
          </button>
        </div>
      </May>
    );
  }
  const make = isTablet ? reportFile : workFile;
  const isOffice = !isTablet && (hasWork || hasSent || isShared());
  if (inOffice && !isOffice && !isTablet) return null;
  // An office that was restored to before its first release still has reports to come.
  const mayBeOffice = isOffice || (!isTablet && hasStock);
  const choose = (): void => attempt(() => pickFile(".json,.txt").then(take));
  return (
    <div className="row handover">
      {(isTablet || isOffice) && (
        <Action className="primary" run={async () => setSent(await (canShare() ? share : save)(await make(workshop)))}>
          {isTablet ? t("Send the report to the office") : t("Send the work to the tablet")}
        </Action>
      )}
      {(isTablet || isOffice) && canShare() && (
        <Action run={async () => setSent(save(await make(workshop)))}>{t("Save it as a file")}</Action>
      )}
      {mayBeOffice && (
        <button type="button" onClick={choose}>
          {t("Open a report from the saw")}
        </button>
      )}
      {!isOffice && (
        <button type="button" onClick={choose}>
          {t("Open work from the office")}
        </button>
      )}
      {workFrom !== null && (
        <span className="muted small">
          {t("Work from the office as of {when}.", { when: format.moment(workFrom) })}{" "}
          {unconfirmed > 0 &&
            t("The office has yet to confirm {unconfirmed, plural, one {# entry} other {# entries}}.", { unconfirmed })}
        </span>
      )}
      <div role="status">{sent && <NextSteps {...sent} isReport={isTablet} />}</div>
    </div>
  );
}
