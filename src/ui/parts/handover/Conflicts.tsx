import type { ReactNode } from "react";
import { navigate } from "wouter/use-hash-location";
import { listConflicts, type ConflictView } from "../../../storage/handover";
import { t } from "../../../words/t";
import type { Action as SawAction, Conflict } from "../../../workshop/saw/records";
import { useFormat, type Format } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { describePiece, describeStock } from "../drawing/describe";
import { ask, send, useLive } from "../records/database";
import { isShared, useMay } from "../sharing/sharing";

const DONE: Record<SawAction["kind"], string> = {
  finish: t("The saw finished a bundle."),
  undo: t("The saw undid a bundle."),
  correct: t("The saw measured or racked an offcut."),
  spoil: t("The saw reported a spoiled piece."),
  missing: t("The saw reported a missing bar."),
  replan: t("The saw replanned pieces."),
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
    but: t("But the office has cancelled the order, or taken these pieces off it."),
    asks: t("Booking it takes the bars from stock and enters the offcuts."),
    ...WHOSE,
  },
  replanned: {
    but: t("But the office has replanned these pieces, or amended their order."),
    asks: t("Booking it drops any bundle that would cut them again."),
    ...WHOSE,
  },
  "bar-taken": {
    but: t("But the office has used or reserved the same bar."),
    asks: t("Booking it takes the bar from the other order."),
    ...WHOSE,
  },
  twice: {
    but: t("But another device has begun or finished that bundle too."),
    asks: t(
      "Was it sawn twice? The pieces in its bin will tell. If so, its bars leave stock a second time, and the second offcuts get new numbers and need new labels.",
    ),
    booked: t("It was sawn twice"),
    dismissed: t("It was sawn once"),
  },
};

/** A tablet that is not updated does not say whose pieces it has cut. */
const LOST: Question = {
  but: t("But these books no longer have that saw job."),
  asks: t(
    "Booking it takes the bars from stock and enters the offcuts. It credits no order, so see which pieces are cut before you release them again.",
  ),
  ...WHOSE,
};

/** What to count in the bin: the bundle's first piece, as a bundle that is only begun has that too. */
function describeYield({ action: { put }, work }: ConflictView, format: Format): string {
  const [bundle] = put;
  const first = bundle?.bars[0]?.pieces[0];
  const line = first === undefined ? undefined : work?.lines[first];
  if (!bundle || !line) return "";
  const count = bundle.bars.flatMap(({ pieces }) => pieces).filter((piece) => piece === first).length;
  return t("Sawn once, this bundle gives {count} × {piece} for {order}.", {
    count,
    piece: describePiece(line, format),
    order: line.order,
  });
}

function questionOf(conflict: ConflictView, format: Format): Question {
  const { reason, count, lot, work } = conflict;
  if (reason === "twice")
    return { ...QUESTIONS.twice, but: `${QUESTIONS.twice.but} ${describeYield(conflict, format)}` };
  if (reason === "cancelled" && !work) return LOST;
  if (reason !== "counted") return QUESTIONS[reason];
  const { countedAt = 0, bars = 0, gone = false } = count ?? {};
  const which = [lot && describeStock(lot, format), lot?.location].filter(Boolean).join(", ");
  return {
    but: t("But the office counted that lot ({lot}) on {when}.", { lot: which, when: format.moment(countedAt) }),
    asks: [
      t("Did {bars, plural, one {its # bar} other {its # bars}} leave the rack before or after that count?", { bars }),
      gone ? t("Until you answer, the books assume before.") : t("Until you answer, the books assume after."),
    ].join(" "),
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
  return [...bars, ...new Set(orders), ...new Set(marks)].filter(Boolean).join(", ");
}

function ConflictNote({ conflict }: { conflict: ConflictView }): ReactNode {
  const format = useFormat();
  const { id, action, product, waits, reason } = conflict;
  const { but, asks, booked, dismissed } = questionOf(conflict, format);
  const maySettle = useMay("settleConflict");
  const next =
    product?.office || !maySettle
      ? isShared()
        ? t("The planner sees this too, and will settle it.")
        : t("Send the office your report, so that it can settle this.")
      : waits && t("Settle the earlier conflict on this bundle first.");

  async function settle(state: "booked" | "dismissed"): Promise<void> {
    const { relabel = [] } = (await send("settleConflict", { id, state })) ?? {};
    if (relabel.length === 0) return notify(t("Your answer is booked."));
    const offcuts = relabel.map(({ number, length }) => `${number} (${format.length(length)})`).join(", ");
    notify(t("The second sawing is booked. Its offcuts need new labels: {offcuts}", { offcuts }), {
      label: t("Show in Stock"),
      run: () => navigate(`/stock/${action.productId}`),
    });
  }

  return (
    <div role="note" className={`note ${reason === "counted" ? "warn" : "bad"} stack`} aria-label={t("Conflict")}>
      <p>
        <strong>{t("Conflict: {name}", { name: product?.name })}</strong>{" "}
        {[format.moment(action.at), describeStep(conflict, format)].filter(Boolean).join(" · ")}
      </p>
      <p>
        {action.wholeLot ? t("The saw reported a whole lot missing.") : DONE[action.kind]} {but} {next || asks}
      </p>
      {!next && (
        <div className="row">
          <Action run={() => settle("booked")}>{booked}</Action>
          <Action run={() => settle("dismissed")}>{dismissed}</Action>
        </div>
      )}
    </div>
  );
}

/** What the saw did and the office's books contradict. The office settles each; a tablet only shows them. */
export function Conflicts(): ReactNode {
  return useLive(() => ask(listConflicts))?.map((conflict) => <ConflictNote key={conflict.id} conflict={conflict} />);
}
