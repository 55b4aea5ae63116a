import { useState, type ReactNode } from "react";
import { getHandoverState, openHandover, reportFile, workFile } from "../../../storage/handover";
import type { HandoverResult } from "../../../workshop/saw/work-files";
import { downloadJson } from "../../kit/common/download";
import { useFormat, type Format } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { pickFile } from "../../kit/common/pick-file";
import { useIncoming } from "../import/use-incoming";
import { Action } from "../../kit/controls/Action";
import { ask, useLive, workshop } from "../records/database";
import { May } from "../sharing/May";
import { isShared } from "../sharing/sharing";
import { canShare, share } from "./send";

function describeResult({ kind, changed, bundles, withdrawn, conflicts }: HandoverResult, { count }: Format): string {
  if (!changed) return "Nothing new: this file, or a newer one, was opened before.";
  return [
    kind === "work" ? `${count(bundles, "bundle")} to saw.` : `${count(bundles, "bundle")} booked as sawn.`,
    withdrawn > 0 && `The office has taken back ${count(withdrawn, "bundle")}.`,
    conflicts > 0 && `${count(conflicts, "conflict")} for the office to settle.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The files between office and tablet, from whichever side this device is. `hasWork` says that there is some to send. */
export function Handover({ hasWork }: { hasWork: boolean }): ReactNode {
  const format = useFormat();
  const state = useLive(() => ask(getHandoverState));
  const [isOpen, setOpen] = useState(false);
  const take = async (input: File | string): Promise<void> =>
    notify(
      describeResult(await openHandover(workshop, typeof input === "string" ? input : await input.text()), format),
    );
  useIncoming((input) =>
    typeof input === "object" && "files" in input ? notify("Drop one file at a time.") : attempt(() => take(input)),
  );
  if (!state) return null;
  const { isTablet, hasSent, workFrom, unconfirmed } = state;
  // A paired tablet needs no files. The office opens one from a tablet that cannot reach the server.
  if (isShared() && !isOpen) {
    return (
      <May send="takeReport">
        <div className="row">
          <button type="button" className="quiet small" onClick={() => setOpen(true)}>
            Hand over by file…
          </button>
        </div>
      </May>
    );
  }
  const make = isTablet ? reportFile : workFile;
  const isOffice = !isTablet && (hasWork || hasSent || isShared());
  return (
    <div className="row">
      {(isTablet || isOffice) && (
        <Action className="primary" run={async () => (canShare() ? share : downloadJson)(await make(workshop))}>
          {isTablet ? "Send the report to the office" : "Send the work to the tablet"}
        </Action>
      )}
      {(isTablet || isOffice) && canShare() && (
        <Action run={async () => downloadJson(await make(workshop))}>Save it as a file</Action>
      )}
      <button type="button" onClick={() => attempt(() => pickFile(".json,.txt").then(take))}>
        {isOffice ? "Open a report from the saw" : "Open work from the office"}
      </button>
      {workFrom !== null && (
        <span className="muted small">
          Work of {format.moment(workFrom)}.{" "}
          {unconfirmed > 0 && `The office has yet to confirm ${format.count(unconfirmed, "step")}.`}
        </span>
      )}
    </div>
  );
}
