import type { Args, CommandName, COMMANDS, Result, Workshop } from "../commands";
import type { WithId } from "./undoable";

export type UndoableName = {
  [Name in CommandName]: (typeof COMMANDS)[Name] extends { undoable: true } ? Name : never;
}[CommandName];

/** Sends a command, and gives its result with its id and the way back. The id comes with the result, so from any server. */
export async function sendUndoable<Name extends UndoableName>(
  { send }: Pick<Workshop, "send">,
  name: Name,
  args: Args<Name>,
): Promise<WithId<Result<Name>> & { undo: () => Promise<void> }> {
  const { result, id } = (await send(name, { ...args, withId: true })) as unknown as WithId<Result<Name>>;
  return { result, id, undo: async () => (id === null ? undefined : send("undoCommand", { id, name })) };
}
