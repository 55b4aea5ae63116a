import { t } from "../../../words/t";
import type { Args, Result } from "../../../workshop/commands";
import { sendUndoable, type UndoableName } from "../../../workshop/undo/send";
import { notify } from "../../kit/common/notices";
import { send } from "./database";

export const PRODUCT_CHANGED = t("The product is changed.");

/** Sends a command and, if it changed anything, says `done` with an Undo beside it. A `done` of null says nothing. */
export async function sendWithUndo<Name extends UndoableName>(
  name: Name,
  args: Args<Name>,
  done: string | ((result: Result<Name>) => string | null),
  onUndone?: () => unknown,
): Promise<Result<Name>> {
  const { result, id, undo } = await sendUndoable({ send }, name, args);
  const text = typeof done === "string" ? done : done(result);
  async function run(): Promise<void> {
    await undo();
    notify(t("That is undone."));
    await onUndone?.();
  }
  if (id !== null && text !== null) notify(text, { label: t("Undo"), run });
  return result;
}
