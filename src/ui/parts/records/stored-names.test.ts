import { afterEach, expect, it, vi } from "vitest";
import { memoryWorkshop } from "../../../workshop/memory";
import { all } from "../../../workshop/store";
import { takeOverNames } from "./stored-names";

afterEach(() => void vi.unstubAllGlobals());

it("moves a browser's names into the books, where the newer answer holds", async () => {
  const state = { BEAM200: "IPE 200", POST: "IPE 200", RAIL: "UPN 80", ODD: 7 };
  const stored = new Map([["sawplan-names", JSON.stringify({ state, version: 1 })]]);
  vi.stubGlobal("localStorage", {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  });
  const books = memoryWorkshop(Date.now);
  const known = async () => (await books.read((store) => all(store, "products"))).map(({ knownAs }) => knownAs);
  await books.send("ensureProducts", { names: ["IPE 200", "HEA 100"] });
  for (const ours of ["IPE 200", "HEA 100"]) await books.send("rememberNames", { names: [{ key: "POST", ours }] });
  await takeOverNames(books);
  expect(await known()).toEqual([["BEAM200"], ["POST"]]);
  expect(JSON.parse(stored.get("sawplan-names")).state).toEqual({ RAIL: "UPN 80" });
  await books.send("ensureProducts", { names: ["UPN 80"] });
  await takeOverNames(books);
  expect([await known(), stored.size]).toEqual([[["BEAM200"], ["POST"], ["RAIL"]], 0]);
});
