import * as z from "zod/mini";
import { later, said, t } from "../../words/t";
import { changeBooks } from "../books";
import { command, type Run } from "../command";
import { refuseUndelivering } from "../delivery/follow";
import { isBegun, numbered } from "../plans/cutting";
import { bookStandIns } from "../plans/problem";
import { isAsPlanned } from "../plans/unsawn";
import { bundle as bundleSchema, count, id, number, text, type Bundle, type Work } from "../records";
import { found, Refusal } from "../refusal";
import { lotIn, refuseOnTablet, type Books } from "../stock/stock";
import { one, settingsIn } from "../store";
import { apply, objectionTo, type Objection } from "./booking";
import { bundlesAfter, stopping, type Change } from "./change";
import { creditSawn } from "./lost-work";
import { loseBars } from "./missing";
import { actionSchema } from "./records";
import { refit } from "./refit";
import { closeCountQuestions } from "./reports";
import { setOffcut, setRack, setSawn, setSpoiled } from "./saw-actions";
import { claim } from "./take-in";
import { noteStep } from "./work-files";

const OBJECTIONS: Record<Objection, string> = {
  cancelled: later("That order has been cancelled."),
  replanned: later("These pieces have been replanned since."),
  "bar-taken": later("A bar or offcut that this needs has been used since."),
  twice: later("That bundle is sawn already."),
};

export const workIn = (books: Books, workId: string): Work =>
  found(
    books.works.find((work) => work.id === workId),
    t("That work"),
  );

/** Takes a step and, on a tablet, notes it for the office. */
async function act(run: Run, workId: string, decide: (books: Books, work: Work) => Change | null): Promise<void> {
  const { productId, lines } = found(await one(run.store, "works", workId), t("That work"));
  const settings = await settingsIn(run.store);
  const taken = await changeBooks(run, productId, { workIds: [workId] }, (books) => {
    const work = workIn(books, workId);
    const change = decide(books, work);
    if (!change) return null;
    // A piece that is good after all is there, wanted or not. Its replacement may have gone on to other work.
    if (change.kind === "spoil") claim(run, books, work, bundlesAfter(work, change));
    const objection = change.kind === "spoil" ? null : objectionTo(books, work, change);
    if (objection) throw new Refusal(said(OBJECTIONS[objection]));
    apply(run, books, work, change);
    if (change.kind === "replan" || change.kind === "undo") refit(run, books, settings);
    return { change, onTablet: books.product.office !== null };
  });
  if (!taken) return;
  if (taken.change.kind === "spoil")
    for (const orderId of new Set(lines.map((line) => line.orderId))) await creditSawn(run, orderId);
  if (["undo", "spoil"].includes(taken.change.kind)) await refuseUndelivering(run, { lines });
  if (!taken.onTablet) return closeCountQuestions(run.store, taken.change);
  await noteStep(run, { ...taken.change, productId, workId });
}

const bundleRef = { workId: id, bundleId: id };
/** `bar` is the bar's place in its bundle. */
const barRef = { ...bundleRef, bar: count };
export type BundleRef = Record<keyof typeof bundleRef, string>;

type Decide = (bundle: Bundle, work: Work, books: Books) => Change | null;

const actOn = (run: Run, ref: BundleRef, decide: Decide): Promise<void> =>
  act(run, ref.workId, (books, work) => {
    if (work.releasedAt === null) throw new Refusal(t("This work has not been released."));
    return decide(
      found(
        work.bundles.find((bundle) => bundle.id === ref.bundleId),
        t("That bundle"),
      ),
      work,
      books,
    );
  });

export const sawCommands = {
  /** Takes the bars from stock, books the offcuts and advances the orders. A second time changes nothing. */
  finishBundle: command(later("The bundle"), bundleRef, (run, ref) =>
    actOn(run, ref, (bundle) => setSawn(run, bundle, true)),
  ),

  undoBundle: command(later("The bundle"), bundleRef, (run, ref) =>
    actOn(run, ref, (bundle) => setSawn(run, bundle, false)),
  ),

  /** Before or after finishing. A length of 0 scraps the rest. */
  correctOffcut: command(later("The offcut"), { ...barRef, length: number }, (run, args) =>
    actOn(run, args, (bundle, work) => setOffcut(run, work, bundle, args.bar, args.length)),
  ),

  /** Before or after finishing. `bars` are places in the bundle. */
  rackOffcuts: command(
    later("The offcut"),
    { ...bundleRef, bars: z.array(count), rack: text.check(z.trim(), z.minLength(1, "is missing")) },
    (run, args) => actOn(run, args, (bundle) => setRack(run, bundle, args.bars, args.rack)),
  ),

  /** Before or after finishing. The piece is then owed. */
  spoilPiece: command(later("The piece"), { ...barRef, place: count, spoiled: z.boolean() }, (run, args) =>
    actOn(run, args, (bundle, work) => setSpoiled(run, work, bundle, args.bar, args.place, args.spoiled)),
  ),

  /** Writes the bar off, or all of its lot. Pieces for which no equal bar is free are then owed. */
  reportMissingBar: command(
    later("The bar"),
    { ...barRef, wholeLot: z.optional(z.boolean()) },
    (run, { bar, wholeLot = false, ...ref }) =>
      actOn(run, ref, (bundle, work, books) => loseBars(run, books, work, { bundle, bar, wholeLot })),
  ),

  /** Books each begun bundle of a work as sawn so far. The rests of its bars are then offcuts, and its other pieces owed. */
  stopBundles: command(later("The work"), { workId: id }, async (run, { workId }) => {
    const { bundles } = found(await one(run.store, "works", workId), t("That work"));
    for (const { id: bundleId } of bundles.filter(isBegun)) {
      await actOn(run, { workId, bundleId }, (bundle, work) => stopping(run, work, bundle));
    }
  }),

  /** Puts newly planned bundles in the place of those named. Bars to buy among them are expected on the first due day. */
  replanWork: command(
    later("The plan"),
    { workId: id, remove: actionSchema.shape.remove, bundles: z.array(bundleSchema) },
    (run, { workId, remove, bundles }) =>
      act(run, workId, (books, work) => {
        if (bundles.length === 0) return null;
        const isNew = (bundle: Bundle): boolean => !bundle.sawnAt && !work.bundles.some((old) => old.id === bundle.id);
        if (!bundles.every(isNew) || !isAsPlanned({ ...work, bundles }))
          throw new Refusal(t("That plan is not for this work."));
        const [due] = bundles
          .flatMap(({ bars }) => bars.flatMap(({ pieces }) => pieces.map((line) => work.lines[line]!.due)))
          .sort();
        const lots = books.lots.length;
        const booked = bookStandIns(run, books, bundles, due!, workId);
        const isOnItsBars = ({ bars, length, offcut }: Bundle): boolean =>
          bars.every(({ lotId }) => {
            const lot = lotIn(books, lotId);
            return !lot || (lot.length === length && lot.offcut === offcut);
          });
        if (!booked.every(isOnItsBars)) throw new Refusal(t("That plan is not for the bars that it names."));
        if (books.lots.length > lots || work.releasedAt === null) refuseOnTablet(books);
        const put = work.releasedAt === null ? booked : booked.map((bundle) => numbered(run, bundle));
        return { kind: "replan", remove, put, lost: null };
      }),
  ),
};
