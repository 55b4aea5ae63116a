// Bars that are not on the rack. Equal ones take their place where there are any, so that the bundle is sawn as planned.
import { t } from "../../words/t";
import type { Context } from "../ids";
import { isOpen, isUncut, newBundle, numbered, rebundle } from "../plans/cutting";
import type { Bar, Bundle, Lot, Work } from "../records";
import { found, Refusal } from "../refusal";
import { isBarredBy, lotIn, lotLevels, type Books } from "../stock/stock";
import { naming, type Change } from "./change";

/** Hands out the free bars that are equal to those of `lost`: from its own lot first, then its rack, then its heat. */
function sparesFor(books: Books, work: Work, lost: Lot, wholeLot: boolean): (bar: Bar) => Bar | undefined {
  const distance = ({ id, location, heat }: Lot): number =>
    4 * Number(id !== lost.id) + 2 * Number(location !== lost.location) + Number(heat !== lost.heat);
  const equal = lotLevels(books)
    .filter(({ length, offcut, arrives }) => length === lost.length && offcut === lost.offcut && arrives === null)
    .filter(({ id }) => !wholeLot || id !== lost.id)
    .sort((a, b) => distance(a) - distance(b));
  return (bar) => {
    const spare = equal.find((lot) => lot.free > 0 && !bar.pieces.some((line) => isBarredBy(work.lines[line]!, lot)));
    if (!spare) return undefined;
    spare.free--;
    // A label that is printed already names the heat, and so holds only for the same lot.
    return spare.id === lost.id ? bar : { ...bar, lotId: spare.id, number: "" };
  };
}

/** Each bundle that is touched gets a new id, so that a second tap writes nothing more off. */
export function loseBars(
  context: Context,
  books: Books,
  work: Work,
  { bundle, bar, wholeLot }: { bundle: Bundle; bar: number; wholeLot: boolean },
): Change {
  if (!isOpen(bundle)) throw new Refusal(t("This bundle is finished. Undo that before you report a bar missing."));
  if (wholeLot && !isUncut(bundle)) throw new Refusal(t("This bundle is begun, so its bars are on the saw."));
  const lost = found(lotIn(books, found(bundle.bars[bar], t("That bar")).lotId), t("That lot"));
  const spareFor = sparesFor(books, work, lost, wholeLot);
  const others = work.bundles.filter(
    (other) => wholeLot && other !== bundle && isUncut(other) && other.bars.some(({ lotId }) => lotId === lost.id),
  );
  const put = [bundle, ...others].flatMap((old) => {
    const spared = old.bars.map((one, at) => ((wholeLot ? one.lotId === lost.id : at === bar) ? spareFor(one) : one));
    const bars = spared.map((one, at) => one ?? old.bars[at]!);
    return spared.includes(undefined)
      ? rebundle(context, work, { ...old, bars }, (at) => spared[at] !== undefined)
      : newBundle(context, old, bars, old.angles);
  });
  return {
    kind: "missing",
    remove: [bundle, ...others].map(naming),
    put: put.map((one) => numbered(context, one)),
    lost: lost.id,
    ...(wholeLot && { wholeLot }),
  };
}
