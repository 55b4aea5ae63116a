import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { Answer } from "../../../sync/replica";
import type { Status } from "../../../sync/status";
import { t } from "../../../words/t";
import type { Args } from "../../../workshop/commands";
import { downloadJson } from "../../kit/common/download";
import { useFormat } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { canShare, share } from "../handover/send";
import { client } from "./client";
import { deedOf } from "./deeds";

function ReportButton(): ReactNode {
  return (
    <Action run={async () => (canShare() ? share : downloadJson)(await client().unsentReport())}>
      {t("Send the steps as a file")}
    </Action>
  );
}

/** What waits on this device, and the way round the server for the saw's steps. */
export function Unsent({ status: { steps, changes, me } }: { status: Status }): ReactNode {
  if (steps + changes === 0) return null;
  return (
    <section className="note warn stack" aria-label={t("Unsent")}>
      {steps > 0 && (
        <strong>
          {t(
            "{steps, plural, one {# step at the saw is} other {# steps at the saw are}} saved on this device, but not sent yet.",
            { steps },
          )}
        </strong>
      )}
      {changes > 0 && (
        <strong>
          {t("{changes, plural, one {# change is} other {# changes are}} saved on this device, but not sent yet.", {
            changes,
          })}
        </strong>
      )}
      <p>
        {!me
          ? t("Sending resumes when someone signs in here, or the tablet is paired again.")
          : me.role === "agent" && steps > 0
            ? t("The steps are sent when a saw operator, planner or owner signs in here.")
            : t("Sending resumes as soon as the server is available.")}
      </p>
      {steps > 0 && (
        <>
          <p>{t("If the office cannot wait, send it this file to open on its Saw screen. No step is booked twice.")}</p>
          <div className="row">
            <ReportButton />
          </div>
        </>
      )}
    </section>
  );
}

/** What was done here without waiting for the server, and which the server then refused. */
export function Refused({ answers }: { answers: Answer[] }): ReactNode {
  const format = useFormat();
  const [, go] = useLocation();

  async function keepLines({ parts }: Args<"setLines">, answerId: string): Promise<void> {
    const { id } = await client().send("createQuote", {});
    await client().send("setLines", { id, parts });
    await client().dismiss(answerId);
    go(`/quotes/${id}`);
  }

  return answers.map((answer) => (
    <section key={answer.id} className="note bad row" role="alert">
      <span>
        <strong>{t("The server refused a change made on {moment}.", { moment: format.moment(answer.at) })}</strong>{" "}
        {t("{change}: {reason}", {
          change: answer.kind === "step" ? t("A step at the saw") : deedOf(answer.name),
          reason: answer.outcome.ok ? "" : answer.outcome.message,
        })}{" "}
        {answer.kind === "draft" &&
          answer.name === "updateQuote" &&
          t("You had typed “{text}”.", { text: Object.values((answer.args as Args<"updateQuote">).fields).join(", ") })}
      </span>
      <span className="row push">
        {answer.kind === "step" && <ReportButton />}
        {answer.kind === "draft" && answer.name === "setLines" && (
          <Action run={() => keepLines(answer.args as Args<"setLines">, answer.id)}>
            {t("Keep my lines as a new draft")}
          </Action>
        )}
        <Action run={() => client().dismiss(answer.id)}>{t("Dismiss")}</Action>
      </span>
    </section>
  ));
}
