import type { Context } from "../ids";
import { modelOf } from "../plans/costs";
import { isUncut, keepingMeasured, numbered, piecesFrom, refitted, stateOf } from "../plans/cutting";
import type { Cutting, Settings } from "../records";
import type { Books } from "../stock/stock";

const geometry = ({ saw, section }: Pick<Cutting, "saw" | "section">): string =>
  [saw.kerf, saw.trim, saw.freeKerfs, saw.grip ?? 0, section?.depth, section?.turns].join();

/**
 * Brings released work to the saw and section as they are set now. What is cut stays in the old work, with the saw
 * that cut it. The rest goes to a new one, and the pieces of bundles that no longer fit are owed there.
 */
export function refit(context: Context, books: Books, settings: Settings): void {
  if (books.product.office !== null) return;
  for (const work of books.works.filter((one) => stateOf(one) === "released")) {
    const model = modelOf(settings, books.product, work.lines);
    // Work whose mitred lines are no longer wanted keeps its section, as `refitted` leaves it.
    if (geometry({ section: work.section, ...model }) === geometry(work)) continue;
    const cut = work.bundles.filter((bundle) => !isUncut(bundle));
    const made = piecesFrom(work.lines, cut);
    const lines = work.lines.map((line, at) => ({ ...line, quantity: Math.max(0, line.quantity - made[at]!) }));
    if (lines.every(({ quantity }) => quantity === 0)) continue;
    const next = refitted({ ...work, id: context.newId(), lines, bundles: work.bundles.filter(isUncut) }, model);
    const bundles = next.bundles.map((bundle) =>
      numbered(
        context,
        keepingMeasured(
          work,
          work.bundles.find(({ id }) => id === bundle.id)!,
          bundle,
        ),
      ),
    );
    books.works.push({ ...next, bundles });
    work.lines = work.lines.map((line, at) => ({ ...line, quantity: line.quantity - lines[at]!.quantity }));
    work.bundles = cut;
  }
}
