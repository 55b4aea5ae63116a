import { expect, it, vi } from "vitest";
import { COMMANDS } from "../workshop/commands";
import { driven } from "./driver";
import { movesIn, movesOf, play, shrink, STEP_NAMES, tell } from "./play";

async function expectSound(moves) {
  const outcome = await play(moves);
  expect(outcome.fault && tell(outcome)).toBeNull();
}

it.each(Array.from({ length: 12 }, (_, at) => at + 1))("keeps the books equal to the yard with seed %i", (seed) =>
  expectSound(movesOf(seed)),
);

it.each([
  ["a copy takes its cancelled order's place in a day plan", "reorderPooled 2"],
  ["one saw begins a bundle and another saws it", "order 14085, release 235990, send 994186, spoil 615000, saw 662450"],
  [
    "two tablets saw one bundle, and the office ticks it off too",
    "order 902714, release 400682, send 473095, spoil 779362, saw 312182, saw 353304, saw 916096",
  ],
  [
    "a tablet begins a bar that the office has bought since, and plans away",
    "order 74894, release 792703, send 352174, receivePurchase 117932, spoil 692599, replan 102658, send 200248",
  ],
  [
    "a count of a purchase's second part lacks bars that a tablet sawed as bars to buy",
    "order 455295, order 425952, release 947335, send 96846, findFile 537452, receivePurchase 243651, saw 765032, mistap 619686, saw 202093, count 986956",
  ],
  [
    "a tick may mean either of two sawings, one before a count and one after",
    "order 502758, release 561495, send 583265, saw 824129, count 351275, saw 433765, closeOrder 332544",
  ],
  [
    "two tablets miss a bar of one bundle, and strap the other anew",
    "order 652777, release 92216, send 573001, findFile 574867, missing 265008, missing 747299",
  ],
  [
    "a piece is spoiled, and work that a restore had lost has given a spare",
    "order 220803, release 181035, send 765709, restoreOffice 380079, missing 762199, restoreTablet 306200, report 594238, release 378246, send 400014, restoreTablet 690486, saw 328491, deliver 692591, spoil 356324",
  ],
  [
    "a tablet has begun a bundle that the office saws whole from another bar",
    "order 243000, order 446850, release 999846, send 792874, saw 682559, saw 820653, report 72232, spoil 90753, saw 243437",
  ],
])("does so where %s", (_, steps) => expectSound(movesIn(steps)));

it("drives every command", async () => {
  const daily = ["order", "release", "send", "saw", "saw", "saw", "report"];
  const again = ["quote", "order", "pool", "pool", "pool", "setSaw", "spoil", "replan"];
  await expectSound([...daily, ...STEP_NAMES, ...again, ...again].map((name, at) => [name, at]));
  expect(Object.keys(COMMANDS).filter((name) => !driven.has(name))).toEqual([]);
});

it("tells the same story for the same seed", async () => {
  const moves = movesOf(3).slice(0, 12);
  expect((await play(moves)).story).toEqual((await play(moves)).story);
});

it("catches books that forget a cancellation, and shrinks the steps to those that matter", async () => {
  const forgetting = vi.spyOn(COMMANDS.cancelOrder, "run").mockResolvedValue();
  const moves = ["add", "order", "send", "cancel", "job"].map((name, at) => [name, at]);
  const { fault } = await play(moves);
  const fewest = await shrink(moves, fault);
  forgetting.mockRestore();
  expect(fault.kind).toBe("pieces");
  expect(fewest.map(([name]) => name)).toEqual(["order", "cancel"]);
});
