import type { Workshop } from "../../../workshop/commands";
import { keptLocally } from "../../kit/common/kept-locally";

/** Version 1 kept our product for each of a customer's names in this browser. They move into the books. */
export async function takeOverNames({ send }: Pick<Workshop, "send">): Promise<void> {
  const { name, version, storage } = keptLocally<Record<string, unknown>>("names");
  const names = Object.entries((await storage.getItem(name))?.state ?? {}).flatMap(([key, ours]) =>
    typeof ours === "string" ? { key, ours } : [],
  );
  if (names.length === 0) return;
  // A name whose product is not in these books waits for a backup that has it.
  const waiting = await send("rememberNames", { names, onlyNew: true });
  const state = Object.fromEntries(names.flatMap(({ key, ours }) => (waiting.includes(key) ? [[key, ours]] : [])));
  await (waiting.length > 0 ? storage.setItem(name, { state, version }) : storage.removeItem(name));
}
