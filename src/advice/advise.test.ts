import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { JobError } from "../model/job-file";
import { below, seededRandom } from "../solver/random";
import { advise } from "./advise";
import { setsToTry } from "./candidates";
import { unadvised } from "./choose";
import { isThin, reachNeeded } from "./history";
import { readHistoryFile } from "./history-file";
import { replay } from "./replay";
import { split } from "./samples";
import { costsOf } from "./trials";

const saw = { kerf: 3, trim: 20, freeKerfs: 0 };
const rule = { minOffcut: 1000, offcutRate: 0.08, offcutUse: 0.9 };
const costs = { ...rule, offcutFixed: 300, setup: 180, cut: { 1: 30, 2: 40 } };
const row = (length, quantity) => ({ length, quantity, tight: false });
const daysOf = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const runner = { costs: costsOf, replay };

async function adviceOn(days, more = {}) {
  const today = { ...rule, lengths: [6000] };
  const question = { history: { days, saw, costs }, year: 40, today, offer: [6000, 7000, 8000], prices: {}, ...more };
  return (await advise(runner, question).next()).value;
}

describe("advice", () => {
  const pairs = daysOf(40, () => [row(3490, 2)]);

  it("finds the length that two pieces fill, and its saving as worked out on paper", async () => {
    const { today, sets, rules, oneMore } = await adviceOn(pairs);
    expect([sets[0].policy.lengths, oneMore]).toEqual([[7000], null]);
    // Today a day takes two bars in one bundle, and racks two rests that nobody wants.
    expect([today.cost, today.waste, today.rack.at(-1)]).toEqual([40 * (5020 + 220 + 600), 40 * 5020, 80]);
    expect([sets[0].cost, sets[0].waste]).toEqual([40 * (20 + 180 + 60), 40 * 20]);
    expect([rules[0].cost, rules[0].rack.at(-1)]).toEqual([40 * (5020 + 220), 0]);
  });

  it("heeds the price of each length", async () => {
    const { sets } = await adviceOn(pairs, { prices: { 7000: 1.2 } });
    expect(sets.map(({ policy }) => policy.lengths)).toEqual([[8000], [7000], [6000]]);
    expect(sets[1].cost).toBeCloseTo(40 * (1400 + 20 + 240));
  });

  it("says what one more length would save", async () => {
    const { sets, oneMore } = await adviceOn(daysOf(40, (at) => [row(at % 2 ? 3490 : 3990, 2)]));
    expect([sets[0].policy.lengths, oneMore.policy.lengths]).toEqual([[8000], [7000, 8000]]);
    expect(oneMore.waste).toBe(40 * 20);
  });

  it("is chosen on some days, and reported on the others", async () => {
    const held = new Set(split(daysOf(40, (at) => at)).reportedOn);
    const { sets } = await adviceOn(daysOf(40, (at) => [row(held.has(at) ? 3990 : 3490, 2)]));
    expect(held.size).toBe(10);
    expect(sets[0].policy.lengths).toEqual([7000]);
    expect(sets[0].waste).toBe(40 * 2 * (7000 - 3990));
  });

  it("tries a bounded number of sets from a long offer, each of which holds the longest piece", () => {
    const offer = daysOf(60, (at) => 4000 + 200 * at);
    const sets = setsToTry({ offer, size: 5, longest: 15000 }, [[4000, 5000, 6000, 7000, 15000]], seededRandom(1));
    expect(sets.length).toBe(60);
    expect(sets.filter((set) => new Set(set).size < set.length || Math.max(...set) < 15000)).toEqual([]);
  });

  it("leaves room for a longer piece, unless the longest keeps coming", () => {
    const reach = (...lengths) => reachNeeded({ days: [lengths.map((one) => row(one, 1))], saw, costs }, [6000, 9000]);
    expect([reach(5990, 5950, 5900, 5890), reach(5990, 5990, 5990, 5990)]).toEqual([6090, 5990]);
  });

  it("takes enough days with orders, and enough pieces", () => {
    const thin = (days, quantity) => isThin([...daysOf(days, () => [row(100, quantity)]), [], []]);
    expect([thin(39, 9), thin(40, 2), thin(40, 3)]).toEqual([true, true, false]);
  });
});

describe("a history file", () => {
  const sound = { days: [[{ length: 2400, quantity: 2 }], []], offer: [12000, 6000, 7000], choose: 2, saw, costs };
  const read = (change) => readHistoryFile(JSON.stringify({ ...sound, ...change }));

  it("has the usual lengths until it is advised on", () => {
    expect(unadvised(read({}))).toEqual({ ...rule, lengths: [6000, 12000] });
    expect(unadvised(read({ choose: 1 })).lengths).toEqual([12000]);
  });

  it.each([
    [{ days: [[], [row(1, 1), row(-5, 1)]] }, "days[1][1].length must be above 0"],
    [{ days: [[row(12001, 1)]] }, "days[0][0].length fits no length on offer: the longest is 12000 mm"],
    [{ days: [[{ ...row(11990, 1), tight: true }]] }, "days[0][0].length fits no length on offer"],
    [{ days: [row(1, 1)] }, "days[0] must be a list of piece rows, not an object"],
    [{ offer: [] }, "offer must have a length"],
    [{ offer: [6000, "12 m"] }, 'offer[1] must be a number, not "12 m"'],
    [{ choose: 1.5 }, "choose must be a whole number above 0"],
    [{ choose: undefined }, "choose is missing"],
    [{ saw: { kerf: 3, trim: 2 } }, "saw.trim must be 0 or at least the kerf"],
    [{ ofer: [] }, "ofer is not a known key"],
  ])("names the place of a fault: %j", (change, message) => expect(() => read(change)).toThrow(message));

  it("is refused by name if it is no history", () => {
    expect(() => readHistoryFile("{")).toThrow("the history is not valid JSON");
    expect(() => readHistoryFile("[]")).toThrow("the history must be an object");
  });

  it("is refused or can be replayed whole, whatever is put in any place", async () => {
    const spoiled = (value, put, random) => {
      const keys = Object.keys(Object(value));
      if (typeof value !== "object" || keys.length === 0 || random() < 0.15) return put;
      const key = keys[below(random, keys.length)];
      return Object.assign(structuredClone(value), { [key]: spoiled(value[key], put, random) });
    };
    const anything = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer({ min: -2, max: 13_000 }));
    let replayed = 0;
    for (const [seed, put] of fc.sample(anything, { numRuns: 400, seed: 17 }).entries()) {
      let file;
      try {
        file = readHistoryFile(JSON.stringify(spoiled(sound, put, seededRandom(seed))));
      } catch (error) {
        expect(error).toBeInstanceOf(JobError);
        continue;
      }
      const days = file.days.map((day) => day.map((one) => ({ ...one, quantity: Math.min(one.quantity, 5) })));
      expect((await replay({ ...file, days }, unadvised(file))).unplaced).toBe(0);
      replayed++;
    }
    expect(replayed).toBeGreaterThan(20);
  });
});
