import type { ReactNode } from "react";
import { listConflicts, type ConflictView } from "../../../storage/handover";
import { t } from "../../../words/t";
import type { Action as SawAction, Conflict } from "../../../workshop/saw/records";
import { useFormat, type Format } from "../../kit/common/format";
import { Action } from "../../kit/controls/Action";
import { describeStock } from "../drawing/describe";
import { ask, send, useLive } from "../records/database";
import { isShared, useMay } from "../sharing/sharing";

const DONE: Record<SawAction["kind"], string> = {
  finish: "finished a bundle",
  undo: "undid a bundle",
  correct: "corrected an offcut",
  spoil: "reported a spoiled piece",
  missing: "reported a missing bar",
  replan: "planned owed pieces",
};

interface Question {
  but: string;
  asks: string;
  /** The words on the two buttons. */
  booked: string;
  dismissed: string;
}

const WHOSE = { booked: t("Book what the saw did"), dismissed: t("Keep the office's books") };

const QUESTIONS: Record<Exclude<Conflict["reason"], "counted">, Question> = {
  cancelled: {
    but: "the office has cancelled the order, or taken these pieces off it",
    asks: t("Booking it takes the bars from stock and enters the offcuts."),
    ...WHOSE,
  },
  replanned: {
    but: "the office has planned these pieces anew, or amended their order",
    asks: t("Booking it drops any bundle that would cut them again."),
    ...WHOSE,
  },
  "bar-taken": {
    but: "the office has used or promised the same bar",
    asks: t("Booking it takes the bar from the other order."),
    ...WHOSE,
  },
  twice: {
    but: "another device has begun or finished that bundle too",
    asks: t(
      "Was it sawn twice? The pieces in its bin will tell. If so, its bars leave stock a second time, and the second offcuts get new numbers and need new labels.",
    ),
    booked: t("It was sawn twice"),
    dismissed: t("It was sawn once"),
  },
};

/** A tablet that is not updated does not say whose pieces it has cut. */
const LOST: Question = {
  but: "these books no longer have that work",
  asks: t(
    "Booking it takes the bars from stock and enters the offcuts. It credits no order, so see which pieces are cut before you release them again.",
  ),
  ...WHOSE,
};

function questionOf({ reason, count, lot, work }: ConflictView, format: Format): Question {
  if (reason === "cancelled" && !work) return LOST;
  if (reason !== "counted") return QUESTIONS[reason];
  const { countedAt = 0, bars = 0, gone = false } = count ?? {};
  const which = [lot && describeStock(lot, format), lot?.location].filter(Boolean).join(" at ");
  return {
    but: `the office counted the bars of ${which} on ${format.moment(countedAt)}`,
    asks: `Did the saw take its ${format.count(bars, "bar")} before or after that count? Until you answer, the books assume ${gone ? "before" : "after"}.`,
    booked: t("After: take {bars, plural, one {# bar} other {# bars}} off the count", { bars }),
    dismissed: t("Before: the count stands"),
  };
}

function describeStep({ action, work }: ConflictView, format: Format): string {
  const bars = action.put.map((bundle) => `${bundle.bars.length} × ${describeStock(bundle, format)}`);
  const orders = action.put.flatMap((bundle) =>
    bundle.bars.flatMap((bar) => bar.pieces.map((line) => work?.lines[line]?.order)),
  );
  const marks = action.put.flatMap(({ bars: [first] }) => first!.pieces.map((line) => work?.lines[line]?.mark));
  const about = [...bars, ...new Set(orders), ...new Set(marks)].filter(Boolean).join(", ");
  return `On ${format.moment(action.at)} the saw ${DONE[action.kind]}${about && ` (${about})`}`;
}

function ConflictNote({ conflict }: { conflict: ConflictView }): ReactNode {
  const format = useFormat();
  const { id, product, waits, reason } = conflict;
  const { but, asks, booked, dismissed } = questionOf(conflict, format);
  const maySettle = useMay("settleConflict");
  const next =
    product?.office || !maySettle
      ? isShared()
        ? t("The planner sees this too, and will settle it.")
        : t("Send the office your report, so that it can settle this.")
      : waits && t("Settle the earlier step on this bundle first.");
  return (
    <section className={`note ${reason === "counted" ? "warn" : "bad"} stack`} aria-label={t("Conflict")}>
      <p>
        <strong>{t("Conflict: {name}.", { name: product?.name })}</strong> {describeStep(conflict, format)}, but {but}.{" "}
        {next || asks}
      </p>
      {!next && (
        <div className="row">
          <Action run={() => send("settleConflict", { id, state: "booked" })}>{booked}</Action>
          <Action run={() => send("settleConflict", { id, state: "dismissed" })}>{dismissed}</Action>
        </div>
      )}
    </section>
  );
}

/** What the saw did and the office's books contradict. The office settles each; a tablet only shows them. */
export function Conflicts(): ReactNode {
  return useLive(() => ask(listConflicts))?.map((conflict) => <ConflictNote key={conflict.id} conflict={conflict} />);
}
