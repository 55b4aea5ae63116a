// In the office: a tablet's report is booked step by step, and what the books contradict is kept as a conflict.
import * as z from "zod/mini";
import { sumBy } from "../../model/sum";
import { later, t } from "../../words/t";
import { changeBooks, loadBooks } from "../books";
import { command, type Run } from "../command";
import { id, type Bundle, type Lot, type Work } from "../records";
import { found, Refusal } from "../refusal";
import { cover } from "../stock/cover";
import { book, liveLot, lotIn } from "../stock/stock";
import { identityIn, idsOf, one, settingsIn, type Store } from "../store";
import { noteGone } from "./booking";
import type { Change } from "./change";
import { stepsSeen } from "./steps-seen";
import { bookSteel, creditSawn } from "./lost-work";
import { reportSchema, type Action, type Conflict, type Report } from "./records";
import { refit } from "./refit";
import { takeIn, type Force, type Outcome } from "./take-in";
import { DAMAGED, openConflicts, touchedBy, type HandoverResult } from "./work-files";

type Answer = Exclude<Conflict["state"], "open">;

const settle = (store: Store, conflicts: Conflict[], state: Answer): Promise<unknown> =>
  store.put(
    "conflicts",
    conflicts.map((conflict) => ({ ...conflict, state })),
  );

/** The open conflicts that a step builds on: earlier steps of its device on its bundles, or that made its bars. */
export function awaitedBy(action: Action, open: readonly Conflict[]): Conflict[] {
  const bundleIds = idsOf([...action.remove, ...action.put]);
  const lotIds = action.put.flatMap(({ bars }) => bars.map(({ lotId }) => lotId));
  const isNeeded = ({ id: made }: { id: string }): boolean =>
    bundleIds.includes(made) || lotIds.some((lotId) => lotId.startsWith(`${made}.`));
  // A tablet that was set up from another's backup goes on from that one's steps.
  const isKnown = ({ by, put }: Action): boolean =>
    by === action.by || put.some(({ revision, sawing }) => [revision, sawing].some(isSeen));
  const isSeen = (name?: string): boolean => !!name && [action.was?.revision, action.was?.sawing].includes(name);
  return open.filter(
    ({ action: earlier, count }) => !count && earlier.at < action.at && isKnown(earlier) && earlier.put.some(isNeeded),
  );
}

/** The conflicts about the finishing that a step undoes. */
const undoneBy = ({ kind, was, remove }: Change, open: readonly Conflict[]): Conflict[] =>
  open.filter(({ action }) => {
    const [bundle] = action.put;
    if (kind !== "undo" || action.kind !== "finish" || !bundle) return false;
    return was?.sawing ? was.sawing === (bundle.sawing ?? bundle.revision) : remove[0]?.revision === bundle.revision;
  });

/** Bars whose finishing is undone never left the rack, so there is no more to ask about them. */
export async function closeCountQuestions(store: Store, change: Change): Promise<void> {
  if (change.kind !== "undo") return;
  await settle(
    store,
    undoneBy(change, await openConflicts(store)).filter(({ count }) => count),
    "dismissed",
  );
}

async function bookStep(run: Run, action: Action, force: Force, sent?: Work): Promise<Outcome> {
  const { store } = run;
  const product = await one(store, "products", action.productId);
  if (!product) return { reason: "cancelled", questions: [] };
  // Its bundles may have gone on to other work of their orders, which may be closed by now.
  const { lines = [] } = (await one(store, "works", action.workId)) ?? sent ?? {};
  const places = [...action.put, ...(action.was ? [action.was] : [])].flatMap(({ bars }) =>
    bars.flatMap(({ pieces }) => pieces),
  );
  const orderIds = new Set(places.flatMap((line) => lines[line]?.orderId ?? []));
  const kin = await Promise.all([...orderIds].map((orderId) => store.find("worksOfOrder", orderId)));
  const also = touchedBy([action]);
  also.workIds.push(...idsOf(kin.flat()));
  const settings = await settingsIn(store);
  const outcome = await changeBooks(run, product.id, also, (books) => {
    const taken = takeIn(run, books, action, force, sent);
    refit(run, books, settings);
    return taken;
  });
  if (action.kind === "spoil") for (const orderId of orderIds) await creditSawn(run, orderId);
  if (force || !outcome.reason) await closeCountQuestions(store, action);
  await store.put(
    "conflicts",
    outcome.questions.map((count): Conflict => ({
      id: `${action.id}.${count.lotId}`,
      action,
      reason: "counted",
      state: "open",
      count,
    })),
  );
  return outcome;
}

/** Books the steps that were in conflict only because of one that is settled now. */
async function retry(run: Run, settled: Action): Promise<void> {
  for (const { id: conflictId } of await openConflicts(run.store)) {
    const open = await openConflicts(run.store);
    const conflict = open.find((other) => other.id === conflictId);
    if (!conflict || conflict.count) continue;
    const { action } = conflict;
    if (action.productId !== settled.productId || action.at <= settled.at || awaitedBy(action, open).length > 0)
      continue;
    const { reason } = await bookStep(run, action, false);
    await run.store.put("conflicts", [reason ? { ...conflict, reason } : { ...conflict, state: "booked" }]);
  }
}

async function takeStep(run: Run, action: Action, sent?: Work): Promise<Conflict["reason"] | null> {
  const undone = undoneBy(action, await openConflicts(run.store)).filter(({ count }) => !count);
  await settle(run.store, undone, "dismissed");
  for (const conflict of undone) await retry(run, conflict.action);
  const [awaited] = awaitedBy(action, await openConflicts(run.store));
  const reason = awaited?.reason ?? (await bookStep(run, action, false, sent)).reason;
  if (reason) await run.store.put("conflicts", [{ id: action.id, action, reason, state: "open" }]);
  return reason;
}

const spoiledIn = ({ bars }: Bundle): number => sumBy(bars, ({ spoiled }) => spoiled.length);

function mishapsIn(booked: readonly Action[]): Pick<HandoverResult, "mishaps"> {
  const lost = booked.filter((action) => action.lost);
  const missingLots = lost.filter(({ wholeLot }) => wholeLot).length;
  const spoiled = sumBy(booked, ({ kind, put: [now], was }) =>
    kind === "spoil" && now && was ? spoiledIn(now) - spoiledIn(was) : 0,
  );
  if (lost.length === 0 && spoiled <= 0) return {};
  return { mishaps: { spoiled: Math.max(0, spoiled), missingBars: lost.length - missingLots, missingLots } };
}

async function takeReport(run: Run, report: Report): Promise<HandoverResult> {
  const { store } = run;
  const identity = await identityIn(store, run);
  if (identity.id !== report.office) {
    throw new Refusal(
      identity.office
        ? t("This is a report for the office. Open it there; a tablet opens only the office's work file.")
        : t(
            "This report is for another office. Open it where the work came from. If that was here and the data is lost, restore a backup first.",
          ),
    );
  }
  const { seen, unnamed, isNew } = stepsSeen(identity, report.tablet);
  if (
    Object.entries({ ...report.since, [report.tablet]: report.after }).some(([device, at]) => at > (seen[device] ?? 0))
  ) {
    throw new Refusal(
      t("The office's data is older than the tablet's. Send the tablet new work, and then ask for its report again."),
    );
  }
  const before = new Set(idsOf(await openConflicts(store)));
  let changed = false;
  let { lastStamp } = identity;
  const booked: Action[] = [];
  for (const action of report.actions) {
    if (!isNew(action)) continue;
    // The tablet ignores work files that are not later than the one it has.
    lastStamp = Math.max(lastStamp, action.basis ?? 0);
    changed = true;
    const reason = await takeStep(
      run,
      action,
      report.works?.find((work) => work.id === action.workId),
    );
    if (!reason) booked.push(action);
  }
  // Restored books may not know that the saw has these products.
  const sent = [...new Set([...identity.sent, ...report.actions.map(({ productId }) => productId)])];
  if (changed) await store.setMeta("identity", { ...identity, seen, ...unnamed(), lastStamp, sent });
  const conflicts = (await openConflicts(store)).filter((conflict) => !before.has(conflict.id)).length;
  const finished = sumBy(booked, ({ kind }) => Number(kind === "finish") - Number(kind === "undo"));
  return { kind: "report", changed, bundles: Math.max(0, finished), withdrawn: 0, conflicts, ...mishapsIn(booked) };
}

/** The finishings whose bars a question about a stock-take is about. */
const sawingsIn = ({ action: { kind, put }, count }: Conflict): string[] =>
  count?.sawing ? [count.sawing] : kind === "finish" ? put.map(({ sawing, revision }) => sawing ?? revision) : [];

/** `booked`: the bars left the rack after the stock-take. Then so did those of the device's later steps, and the reverse. */
async function answerCount(run: Run, asked: Conflict, state: Answer): Promise<void> {
  const follows = ({ id: other, action, count }: Conflict): boolean =>
    other === asked.id ||
    (count?.countId === asked.count!.countId &&
      action.by === asked.action.by &&
      // Ticking a bundle off says nothing of when it was sawn.
      [count, asked.count!].every(({ sawing }) => !sawing) &&
      [action, asked.action].every(({ kind }) => kind === "finish") &&
      action.at > asked.action.at === (state === "booked"));
  const answered = (await openConflicts(run.store)).filter(follows);
  for (const conflict of answered) {
    const { action, count } = conflict;
    const { lotId, bars, countId, gone } = count!;
    if (gone === (state === "dismissed")) continue;
    await changeBooks(run, action.productId, { lotIds: [lotId] }, (books) => {
      const lot = liveLot(books, found(lotIn(books, lotId), t("That lot")));
      if (lot.counted?.id !== countId) return;
      const note = gone ? "taken after the stock-take" : "as the stock-take found";
      book(run, books, lot, gone ? -Math.min(bars, lot.count) : bars, { cause: "counted", ref: action.workId, note });
      const sawings = sawingsIn(conflict);
      const others = lot.counted.taken.filter((sawing) => !sawings.includes(sawing));
      lot.counted = { ...lot.counted, taken: gone ? [...others, ...sawings] : others };
      noteGone(lot, gone ? -bars : bars);
      cover(run, books);
    });
  }
  await settle(run.store, answered, state);
}

/**
 * Steps are booked in the order that they were taken, so those that this one builds on come first. False if another
 * device turns out to have sawn the bundle meanwhile, which is then the question.
 */
async function force(run: Run, conflict: Conflict, how: Force): Promise<boolean> {
  const awaited = async (): Promise<Conflict | undefined> =>
    awaitedBy(conflict.action, await openConflicts(run.store))[0];
  for (let earlier = await awaited(); earlier; earlier = await awaited()) {
    if (earlier.reason === "twice") throw new Refusal(t("First say whether this bundle was sawn twice."));
    if (!(await force(run, earlier, true))) return false;
  }
  if (!(await one(run.store, "works", conflict.action.workId))) await bookSteel(run, conflict.action);
  const isAsked = (await bookStep(run, conflict.action, how)).reason === "twice" && how === true;
  if (isAsked) await run.store.put("conflicts", [{ ...conflict, reason: "twice" }]);
  else await settle(run.store, [conflict], how === "once" ? "dismissed" : "booked");
  return !isAsked;
}

/** Books a second sawing. Gives its offcuts, which still bear the labels of the first. */
async function bookTwice(run: Run, conflict: Conflict): Promise<Pick<Lot, "number" | "length">[]> {
  const offcuts = async (): Promise<Lot[]> =>
    (await loadBooks(run.store, conflict.action.productId, {})).lots.filter(({ number, count }) => number && count > 0);
  const labelled = new Set(
    [...(await offcuts()), ...conflict.action.put.flatMap(({ bars }) => bars)].map(({ number }) => number),
  );
  await force(run, conflict, "twice");
  await retry(run, conflict.action);
  return (await offcuts()).flatMap(({ number, length }) => (labelled.has(number) ? [] : { number, length }));
}

export const reportCommands = {
  takeReport: command(DAMAGED, reportSchema.shape, takeReport),

  /** `booked` lets what the saw did stand, and `dismissed` the office's books. Either way the conflict stays on record. */
  settleConflict: command(later("The answer"), { id, state: z.enum(["booked", "dismissed"]) }, async (run, args) => {
    const conflict = found(await one(run.store, "conflicts", args.id), t("That conflict"));
    if (conflict.state !== "open") return null;
    if (await one(run.store, "actions", args.id))
      throw new Refusal(t("Conflicts are settled in the office. Send it your report."));
    if (conflict.count) {
      await answerCount(run, conflict, args.state);
      return null;
    }
    const isBooked = args.state === "booked";
    if (conflict.reason === "twice" && isBooked) return { relabel: await bookTwice(run, conflict) };
    if (conflict.reason === "twice") await force(run, conflict, "once");
    else await (isBooked ? force(run, conflict, true) : settle(run.store, [conflict], "dismissed"));
    await retry(run, conflict.action);
    return null;
  }),
};
