import { expect, test } from "vitest";
import { memoryWorkshop } from "../memory";
import { one } from "../store";

const line = (id, quantity) => ({ id, length: 1000, quantity, tight: false, mark: "", note: "" });

async function draft() {
  const { send, read } = memoryWorkshop(() => 1e12);
  const [{ id: productId }] = await send("ensureProducts", { names: ["IPE 200"] });
  const { id } = await send("createQuote", {});
  const parts = (...lines) => [{ productId, lines }];
  const base = parts(line("a", 1), line("b", 2), line("c", 3));
  await send("setLines", { id, parts: base });
  const edit = (next) => send("setLines", { id, parts: next, base });
  return { send, id, productId, parts, edit, stored: () => read((store) => one(store, "quotes", id)) };
}

test("changes to different lines of one draft are both kept", async () => {
  const { parts, edit } = await draft();
  await edit(parts(line("a", 10), line("b", 2), line("x", 5)));
  const quote = await edit(parts(line("a", 1), line("b", 20), line("c", 3), line("y", 6)));
  expect(quote.parts[0].lines).toEqual([line("a", 10), line("b", 20), line("y", 6), line("x", 5)]);
  expect(quote.clashes).toBeUndefined();
});

test("a product that one person removes keeps the line that another added to it", async () => {
  const { parts, edit } = await draft();
  await edit(parts(line("a", 1), line("b", 2), line("c", 3), line("x", 5)));
  expect((await edit([])).parts[0].lines).toEqual([line("x", 5)]);
});

test("of two changes to one line or field the later stands, and the draft says what it replaced", async () => {
  const { send, id, productId, parts, edit, stored } = await draft();
  await edit(parts(line("a", 10), line("b", 7), line("c", 3)));
  await edit(parts(line("a", 11), line("c", 3)));
  for (const reference of ["hall", "shed"])
    await send("updateQuote", { id, fields: { reference }, was: { reference: "" } });
  const quote = await stored();
  expect([quote.parts[0].lines, quote.reference]).toEqual([[line("a", 11), line("c", 3)], "shed"]);
  expect(quote.clashes).toEqual([
    { productId, lost: line("a", 10), kept: line("a", 11) },
    { productId, lost: line("b", 7), kept: null },
    { field: "reference", lost: '"hall"', kept: '"shed"' },
  ]);
  await send("dismissClashes", { id, count: 2 });
  expect((await stored()).clashes).toHaveLength(1);
});
