import type * as z from "zod/mini";
import { later, said, t } from "../../words/t";
import { command, type Command } from "../command";
import { id } from "../records";
import { Refusal } from "../refusal";
import { one } from "../store";
import { changedSince, putBack } from "./put-back";
import type { UndoCheck } from "./undoable";

const AT_THE_SAW = later("Undo this on the Saw screen, on its bundle.");

/** Promises and facts, which others may have acted on. */
const WAYS_BACK = new Map([
  ["issueQuote", later("An issued quote cannot be undone. Cancel it instead.")],
  ["cancelOrder", later("A cancelled order stays cancelled. Duplicate it instead.")],
  ["importRows", later("Undo an import in the list of imports, in Stock.")],
  ["takeReport", later("A report says what the saw has done, so it cannot be undone.")],
  ...["finishBundle", "undoBundle", "correctOffcut", "rackOffcuts", "spoilPiece", "stopBundles"].map(
    (name) => [name, AT_THE_SAW] as const,
  ),
  ["reportMissingBar", later("If the bar has turned up, reverse its entry in the ledger.")],
]);

const ARGS = { id, name: id };

type Others = Record<string, { subject: string; undoable?: true; checkUndo?: UndoCheck }>;

export const undoCommands = (others: Others): { undoCommand: Command<z.ZodMiniObject<typeof ARGS>, void> } => ({
  /** `name` is that of the command to undo, and decides who may. */
  undoCommand: command(later("The change"), ARGS, async (run, args) => {
    const undone = Object.hasOwn(others, args.name) ? others[args.name] : undefined;
    if (!undone?.undoable)
      throw new Refusal(said(WAYS_BACK.get(args.name) ?? later("This kind of change cannot be undone.")));
    const [receipt, undo] = [await one(run.store, "commands", args.id), await one(run.store, "undos", args.id)];
    if (receipt?.name !== args.name) throw new Refusal(t("That change is not on record."));
    if (!undo) throw new Refusal(t("This has been undone already, or is too long ago to be undone."));
    const changed = await changedSince(run.store, undo);
    if (changed) throw new Refusal(said(changed));
    const [order] = await putBack(run, undo);
    if (order)
      throw new Refusal(t("Order {order} would be left without its bars, so this cannot be undone.", { order }));
    await undone.checkUndo?.(run, undo.rows);
  }),
});
