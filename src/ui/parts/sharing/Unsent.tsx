import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { Answer } from "../../../sync/replica";
import type { Status } from "../../../sync/status";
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
      Send the steps as a file
    </Action>
  );
}

/** What waits on this device, and the way round the server for the saw's steps. */
export function Unsent({ status: { steps, changes, me } }: { status: Status }): ReactNode {
  const format = useFormat();
  if (steps + changes === 0) return null;
  return (
    <section className="note warn stack" aria-label="Unsent">
      {steps > 0 && (
        <strong>Kept on this device, and not yet in the books: {format.count(steps, "step")} at the saw.</strong>
      )}
      {changes > 0 && (
        <strong>Kept on this device, and not yet in the books: {format.count(changes, "change")}.</strong>
      )}
      <p>
        {!me
          ? "They are sent when someone signs in here again, or the tablet is paired again."
          : me.role === "agent" && steps > 0
            ? "The steps are sent when someone who may saw signs in here."
            : "They are sent as soon as the server takes them."}
      </p>
      {steps > 0 && (
        <>
          <p>If the office cannot wait, it opens this file on its Saw screen. No step is booked twice.</p>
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
        <strong>The server refused a change of {format.moment(answer.at)}.</strong>{" "}
        {answer.kind === "step" ? "A step at the saw" : deedOf(answer.name)}:{" "}
        {!answer.outcome.ok && answer.outcome.message}
        {answer.kind === "draft" && answer.name === "updateQuote" && (
          <> You had typed “{Object.values((answer.args as Args<"updateQuote">).fields).join("”, “")}”.</>
        )}
      </span>
      <span className="row push">
        {answer.kind === "step" && <ReportButton />}
        {answer.kind === "draft" && answer.name === "setLines" && (
          <Action run={() => keepLines(answer.args as Args<"setLines">, answer.id)}>
            Keep my lines as a new draft
          </Action>
        )}
        <Action run={() => client().dismiss(answer.id)}>Dismiss</Action>
      </span>
    </section>
  ));
}
