// Putting commands into the outbox, from any tab.
import { storeOver } from "../storage/runner";
import { watched } from "../storage/save-state";
import { t } from "../words/t";
import { execute, type Args, type CommandName } from "../workshop/commands";
import { idAt, tickAfter } from "../workshop/ids";
import { Refusal } from "../workshop/refusal";
import type { Action } from "../workshop/saw/records";
import { identityIn, one, type Receipt, type Store } from "../workshop/store";
import { hindranceIn } from "./answers";
import { productsIn } from "./kinds";
import { asTablet, onTop } from "./overlay";
import { atOnce, changeLink, linkOf, type Link, type Pending, type Replica } from "./replica";

/** Ids follow the server's clock, and never go back on this device. */
async function nextId(db: Replica, link: Link): Promise<Omit<Receipt, "name">> {
  const store = storeOver(db);
  const [device, at] = [(await store.meta("device"))!, db.now() + link.skew];
  const lastTick = tickAfter(device.lastTick ?? 0, at);
  await store.setMeta("device", { ...device, lastTick });
  return { id: idAt(lastTick), at, device: device.code };
}

function writing<T>(db: Replica, change: (link: Link) => Promise<T>): Promise<T> {
  return watched(() =>
    atOnce(db, async () => {
      const link = await linkOf(db);
      if (!link.ready) throw new Refusal(t("The workshop is still loading from the server. Try again in a moment."));
      return await change(link);
    }),
  );
}

/** Says what the sender saw, so that the server can tell whether someone else's change is being replaced. */
async function withOrigin(db: Replica, name: CommandName, args: unknown): Promise<unknown> {
  if (name !== "updateQuote" && name !== "setLines") return args;
  const { id, fields = {} } = args as { id: string; fields?: object };
  const quote = await db.quotes.get(id);
  if (!quote) return args;
  const base = quote.parts.map(({ productId, lines }) => ({ productId, lines }));
  const stored = new Map(Object.entries(quote));
  const was = Object.fromEntries(Object.keys(fields).map((key) => [key, stored.get(key) ?? null]));
  return { ...(name === "setLines" ? { base } : { was }), ...(args as object) };
}

type Draft = Extract<Pending, { kind: "draft" }>;
type DraftArgs = Partial<Args<"setLines"> & Args<"offerQuotePlan">>;

/** Keystrokes that are not sent yet become one command, and a plan takes the place of the one before it. */
async function addDraft(db: Replica, draft: Draft): Promise<unknown> {
  const args = draft.args as DraftArgs;
  const isTyping = (other: Pending): boolean =>
    other.kind === "draft" &&
    other.n === undefined &&
    ["setLines", "offerQuotePlan"].includes(other.name) &&
    (other.args as DraftArgs).id === args.id;
  const newest = db.outbox.reverse().until((other) => !isTyping(other));
  const run = isTyping(draft) ? ((await newest.toArray()) as Draft[]) : [];
  const last = run.find((other) => other.name === draft.name && (other.args as DraftArgs).productId === args.productId);
  const { parts, base } = (last?.args ?? {}) as DraftArgs;
  if (last && draft.name === "offerQuotePlan") await db.outbox.delete(last.place!);
  else if (last && JSON.stringify(parts) === JSON.stringify(args.base))
    return db.outbox.put({ ...last, args: { ...args, base } });
  return db.outbox.add(draft);
}

/** Applies a draft's change here, and queues it unless it changed nothing. */
export const sendDraft = (db: Replica, name: CommandName, given: unknown): Promise<unknown> =>
  writing(db, async (link) => {
    const [receipt, args] = [await nextId(db, link), await withOrigin(db, name, given)];
    const { result, changed } = await onTop(db, (store) => execute(store, { ...receipt, name }, args));
    const { id, at } = receipt;
    const products = productsIn(name, result);
    const guesses = products.some((productId) => productId.startsWith(id)) ? products : [];
    if (changed) await addDraft(db, { kind: "draft", id, at, name, args, guesses });
    return result;
  });

/** Takes a step at the saw as a tablet does, and commits it together with its place in the outbox. */
export const sendStep = (db: Replica, name: CommandName, args: unknown): Promise<unknown> =>
  writing(db, async (link) => {
    const [books, actions] = [link.books!.id, [] as Action[]];
    let identity = {
      ...(await identityIn(storeOver(db), { newId: () => books })),
      lastStamp: link.lastStep,
      office: { id: books, stamp: link.stamp, seen: 0 },
    };
    const noting = (store: Store): Store => ({
      ...store,
      meta: async (key) => (key === "identity" ? (identity as never) : await store.meta(key)),
      setMeta: async (key, value) => (key === "identity" ? (identity = value as never) : store.setMeta(key, value)),
      put: async (table, records) =>
        table === "actions" ? actions.push(...(records as readonly Action[])) : store.put(table, records),
    });
    const receipt = { ...(await nextId(db, link)), name };
    const { result } = await onTop(db, (store) => execute(noting(asTablet(store, books)), receipt, args));
    for (const [place, action] of actions.entries()) {
      const work = await one(storeOver(db), "works", action.workId);
      const step = { action, work: work && { ...work, bundles: [] } };
      const { id, at } = place === 0 ? receipt : await nextId(db, link);
      await db.outbox.add({ kind: "step", id, at, step });
      await db.steps.add({ id, at: action.at, books, step });
    }
    await changeLink(db, { lastStep: identity.lastStamp });
    return result;
  });

/** Queues a command that only the server may run. Returns its id. */
export const queuePromise = (db: Replica, name: CommandName, args: unknown, patienceMs: number): Promise<string> =>
  writing(db, async (link) => {
    const hindrance = hindranceIn(link);
    if (hindrance) throw new Refusal(hindrance);
    const { id, at } = await nextId(db, link);
    await db.outbox.add({ kind: "promise", id, at, name, args, until: db.now() + patienceMs });
    return id;
  });
