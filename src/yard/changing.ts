// What the screens do with a customer's new list on its way to a command.
import type { Result, Workshop } from "../workshop/commands";
import { newId } from "../workshop/ids";
import type { Solving } from "../workshop/plans/solving";
import { previewAmendment } from "../workshop/quotes/amend/preview";
import { cutPieces } from "../workshop/quotes/amend/take-back";
import { quoteIn } from "../workshop/quotes/drafts";
import { matchList, NOTHING_MADE, takeList } from "../workshop/quotes/reissue";
import { standInOffers } from "../workshop/quotes/stand-ins";
import { partsFrom, wantedOf, type ProductLines } from "../workshop/quotes/versions";
import type { Quote } from "../workshop/records";
import type { Piece } from "./truth/shown";

/** `was` is the mark of the line that the agent types it over. */
type Listed = Piece & { productId: string; was?: string };

function linesFor(quote: Quote, list: Listed[], made = NOTHING_MADE): ProductLines[] {
  const present = wantedOf(quote).map(({ productId, lines }) => ({
    productId,
    lines: lines.map((line) => ({ ...line, mark: list.find(({ was }) => was === line.mark)?.mark ?? line.mark })),
  }));
  const placed = list.map(({ productId, was: _was, ...piece }) => ({
    productId,
    line: { ...piece, id: newId(), note: "" },
  }));
  return takeList(present, matchList(present, partsFrom(placed, []), made), made, false);
}

export const CHANGE_TASKS = {
  standInOffers,

  async takeNewIssue(workshop: Workshop, id: string, list: Listed[]): Promise<void> {
    const quote = await workshop.read((store) => quoteIn(store, id));
    await workshop.send("setLines", { id, parts: linesFor(quote, list) });
  },

  async amend(
    workshop: Workshop,
    id: string,
    list: Listed[],
    due: string | undefined,
    solving: Solving,
  ): Promise<Result<"amendOrder">> {
    const order = await workshop.read((store) => quoteIn(store, id));
    const sawn = cutPieces(await workshop.read((store) => store.find("worksOfOrder", id)), id);
    const parts = linesFor(order, list, { ...NOTHING_MADE, sawn });
    const amendment = { id, over: order.amended?.times ?? 0, due: due ?? order.due, parts };
    const { plans, after } = await previewAmendment(workshop, amendment, solving);
    return workshop.send("amendOrder", { ...amendment, plans, total: after.price!.total });
  },
};
