// The office's picture of its books, as it is made there and taken in on a tablet, and the tablet's report.
import { later, t } from "../../words/t";
import { faultIn, hasSurplus } from "../audit";
import { changeBooks, loadBooks, type Also } from "../books";
import { changeIdentity, command, nextStamp, type Run } from "../command";
import { groupBy, isBegun, isOpen } from "../plans/cutting";
import type { Work } from "../records";
import { damage, Refusal } from "../refusal";
import { lotIdsOf } from "../stock/stock";
import { all, identityIn, idsOf, type Identity, type Reader } from "../store";
import { needsVersion2 } from "../upgrade";
import { asReservation, isTakenIn, productOnTablet, rebase, stoppedBy, type Step } from "./handover";
import { workFileSchema, type Action, type Conflict, type Report, type WorkFile } from "./records";

export const DAMAGED = later("The file is damaged");
/** Finished and cancelled work goes along for two weeks, as the tablet may have done more to it. */
const CLOSED_WORK_SENT_MS = 14 * 24 * 3600 * 1000;

export interface HandoverResult {
  kind: "work" | "report";
  /** False for a file that was imported before, or is older than one that was. */
  changed: boolean;
  /** Of work: the bundles to saw. Of a report: the bundles that were booked as finished. */
  bundles: number;
  /** Of work: bundles that were waiting here, and that the office has taken back. */
  withdrawn: number;
  conflicts: number;
  /** Of a report: what else was booked that the office should hear of, if anything. */
  mishaps?: { spoiled: number; missingBars: number; missingLots: number };
}

const byTime = (a: Action, b: Action): number => a.at - b.at;

/** Oldest first. */
export const openConflicts = async (store: Reader): Promise<Conflict[]> =>
  (await store.find("conflictsIn", "open")).sort((a, b) => byTime(a.action, b.action));

export const touchedBy = (actions: readonly Action[]): Required<Also> => ({
  workIds: actions.flatMap(({ workId }) => [workId, `${workId}~`]),
  lotIds: actions.flatMap(({ put, lost }) => [...lotIdsOf(put), ...(lost ? [lost] : [])]),
});

const cursorsOf = ({ id, office }: Identity): WorkFile["seen"] => office?.cursors ?? { [id]: office?.seen ?? 0 };

/** On a tablet: its steps that no work file has confirmed. */
export async function unconfirmed(store: Reader, identity: Identity): Promise<Action[]> {
  if (!identity.office) return [];
  const later = await store.actionsAfter(identity.office.seen);
  return later.filter((action) => !isTakenIn(cursorsOf(identity), identity.id, action)).sort(byTime);
}

/** On a tablet: keeps a step for the office. */
export async function noteStep(run: Run, step: Step): Promise<void> {
  const { lastStamp: at, office } = await nextStamp(run);
  await run.store.put("actions", [{ ...step, id: run.newId(), at, by: run.device, basis: office?.stamp ?? 0 }]);
}

/** All unconfirmed steps, so that a lost file does no harm. */
export async function reportOf(store: Reader): Promise<Report> {
  const identity = await store.meta("identity");
  if (!identity?.office)
    throw new Refusal(t("This device has received no work from an office, so it has nothing to report."));
  const [actions, cursors] = [await unconfirmed(store, identity), cursorsOf(identity)];
  const devices = [(await store.meta("device"))?.code, ...actions.map(({ by }) => by)];
  const works = await store.get("works", [...new Set(actions.map(({ workId }) => workId))]);
  return {
    office: identity.office.id,
    tablet: identity.id,
    after: cursors[identity.id] ?? 0,
    since: Object.fromEntries(Object.entries(cursors).filter(([device]) => devices.includes(device))),
    actions,
    works: works.map((work) => ({ ...work, bundles: [] })),
  };
}

const bundlesToSaw = async (store: Reader): Promise<string[]> =>
  (await store.find("worksIn", "released")).flatMap((work) => idsOf(work.bundles.filter(isOpen)));

/** The steps to do again on top of a file, and the step up to which the office has them all. */
async function pendingAfter(
  store: Reader,
  identity: Identity,
  file: WorkFile,
): Promise<{ pending: Action[]; seen: number }> {
  // An office that was restored from a backup may have lost steps that it had confirmed.
  const isBehind = Object.entries(cursorsOf(identity)).some(([device, at]) => (file.seen[device] ?? 0) < at);
  const start = isBehind || identity.office?.id !== file.office ? 0 : identity.office.seen;
  const later = (await store.actionsAfter(start)).sort(byTime);
  const isTaken = (action: Action): boolean => isTakenIn(file.seen, identity.id, action);
  const untaken = later.filter((action) => !isTaken(action));
  const disputed = (await store.get("actions", file.disputed)).filter(isTaken);
  const seen = untaken[0] ? untaken[0].at - 1 : (later.at(-1)?.at ?? start);
  return { pending: [...disputed, ...untaken].sort(byTime), seen };
}

async function takeWork(run: Run, file: WorkFile): Promise<HandoverResult> {
  const { store } = run;
  const fault = faultIn(file) ?? (file.works.some(hasSurplus) ? later("a bundle cuts more than is ordered") : null);
  if (fault) throw damage(DAMAGED, fault);
  const identity = await identityIn(store, run);
  const { office } = identity;
  const stored = await store.get("products", idsOf(file.products));
  if (identity.id === file.office || stored.some((product) => product.office === null)) {
    throw new Refusal(
      t(
        "This file was made on this device, or by the office whose backup was restored here. Open it on the saw's tablet, which must start empty and not from that backup.",
      ),
    );
  }
  if (office?.id === file.office && file.stamp <= office.stamp) {
    return { kind: "work", changed: false, bundles: 0, withdrawn: 0, conflicts: 0 };
  }
  if (office !== null && office.id !== file.office) {
    if ((await unconfirmed(store, identity)).length > 0) {
      throw new Refusal(
        t("This work is from another office. First send your report to the current office, and open its answer."),
      );
    }
    await store.remove("actions", await store.ids("actions"));
  }
  const { pending, seen } = await pendingAfter(store, identity, file);
  const waiting = await bundlesToSaw(store);
  const stops: Step[] = [];
  await store.put(
    "products",
    file.products.map((product) => productOnTablet(file.office, product)),
  );

  const byProduct = <T extends { productId: string }>(records: T[]): Map<string, T[]> =>
    groupBy(records, ({ productId }) => productId);
  const [lotsOf, worksOf, actionsOf] = [byProduct(file.lots), byProduct(file.works), byProduct(pending)];
  const conflicts: Conflict[] = [];
  for (const { id } of (await all(store, "products")).filter((product) => product.office !== null)) {
    const [lots, works, actions] = [lotsOf.get(id) ?? [], worksOf.get(id) ?? [], actionsOf.get(id) ?? []];
    const also = touchedBy(actions);
    also.workIds.push(...idsOf(works));
    await changeBooks(run, id, also, (books) => {
      const begun = books.works.flatMap(({ bundles }) => bundles.filter(isBegun));
      conflicts.push(...rebase(run, books, { lots, works }, actions));
      stops.push(...stoppedBy(run, books, begun));
    });
  }
  await store.remove("conflicts", await store.ids("conflicts"));
  await store.put("conflicts", conflicts);
  await store.setMeta("identity", {
    ...identity,
    office: { id: file.office, stamp: file.stamp, seen, cursors: file.seen },
  });
  for (const stop of stops) await noteStep(run, stop);
  const toSaw = await bundlesToSaw(store);
  const withdrawn = waiting.filter((bundleId) => !toSaw.includes(bundleId)).length;
  return { kind: "work", changed: true, bundles: toSaw.length, withdrawn, conflicts: conflicts.length };
}

/** A new saw setting moves bundles to new work, which the saw's report may close before it has ever been sent. */
async function heirsOfLastSent(store: Reader, sentWork: Identity["sentWork"]): Promise<Work[]> {
  const last = Math.max(...Object.values(sentWork));
  const lastSent = await store.get(
    "works",
    Object.keys(sentWork).filter((id) => sentWork[id] === last),
  );
  const orderIds = new Set(lastSent.flatMap(({ lines }) => lines.map(({ orderId }) => orderId)));
  const kin = await Promise.all([...orderIds].map((orderId) => store.find("worksOfOrder", orderId)));
  const isHeir = ({ id, productId, releasedAt }: Work): boolean =>
    !(id in sentWork) && lastSent.some((work) => work.productId === productId && work.releasedAt === releasedAt);
  return kin.flat().filter(isHeir);
}

export const workFileCommands = {
  /** In the office: all released work, with the stock of every product that the saw has been sent. No prices. */
  sendWork: command(later("The work"), {}, async (run): Promise<WorkFile> => {
    const { store } = run;
    const released = await store.find("worksIn", "released");
    const { id: office, lastStamp: stamp, seen, sent, sentWork: before } = await nextStamp(run);
    const ids = new Set([...sent, ...released.map((work) => work.productId)]);
    const products = (await store.get("products", [...ids])).filter((product) => product.office === null);
    const heirs = await heirsOfLastSent(store, before);
    const recent = Object.entries(before).filter(([, at]) => at > stamp - CLOSED_WORK_SENT_MS);
    const sentWork = Object.fromEntries([...recent, ...[...released, ...heirs].map(({ id }) => [id, stamp] as const)]);
    await changeIdentity(run, () => ({ sent: idsOf(products), sentWork }));
    const disputed = (await openConflicts(store)).filter(({ count }) => !count);
    const named = await store.get("works", [...Object.keys(sentWork), ...disputed.map(({ action }) => action.workId)]);
    const workIds = groupBy(named, (work) => work.productId);
    const books = await Promise.all(
      products.map(({ id }) => loadBooks(store, id, { workIds: idsOf(workIds.get(id) ?? []) })),
    );
    const lots = books.flatMap((own) => own.lots);
    const works = books
      .flatMap((own) => own.works)
      .map((work) => (work.releasedAt === null && needsVersion2(JSON.stringify(work)) ? asReservation(work) : work));
    // The schema drops every key that it does not name, and with them the prices.
    return workFileSchema.parse({ office, stamp, seen, disputed: idsOf(disputed), products, lots, works });
  }),

  takeWork: command(DAMAGED, workFileSchema.shape, takeWork),
};
