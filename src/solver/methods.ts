import { later } from "../words/later";
import { best } from "./best/best";
import { construction, type Recipe } from "./construction/construction";
import { dp1, dp2, dp3, dp4, dp5 } from "./dynamic/algorithms";
import { dpExact } from "./dynamic/exact";
import type { Method, Planner } from "./run";
import type { SettingName } from "./settings";
import { annealing } from "./textbook/annealing";
import * as bar from "./textbook/choices";
import { asListed, decreasing, fitRule } from "./textbook/fit";
import { iteratedLowestFit } from "./textbook/iterated";
import { modifiedFirstFit } from "./textbook/modified";

type Construction = [Recipe["bundling"], Recipe["step"], Recipe["criterion"], title: string, description: string];

function constructionMethod([bundling, step, criterion, title, description]: Construction): Method {
  const settings: SettingName[] = ["barStep", "goodEnoughRest", "longerOffcuts", "lookAhead", "exactFinish"];
  return {
    id: `${bundling}-${step}${criterion === "yield" ? "-yield" : ""}`,
    title,
    family: "construction",
    description,
    settings: [...settings, bundling === "greedy" ? "randomOrders" : "bundlePreference"],
    plan: construction({ bundling, step, criterion }),
  };
}

// prettier-ignore
const CONSTRUCTIONS: Construction[] = [
  ["greedy", "ffd", "waste", later("Bar by bar, FFD, by waste"),
    later("Cuts the bar that wastes least, again and again, taking as many of one length as fit before the next.")],
  ["greedy", "ffd", "yield", later("Bar by bar, FFD, by yield"),
    later("Cuts the bar with the best yield, again and again, taking as many of one length as fit before the next.")],
  ["greedy", "tree", "waste", later("Bar by bar, tree search, by waste"),
    later("Cuts the bar that wastes least, again and again, searching each bar for a good mix of pieces.")],
  ["greedy", "tree", "yield", later("Bar by bar, tree search, by yield"),
    later("Cuts the bar with the best yield, again and again, searching each bar for a good mix of pieces.")],
  ["local", "ffd", "waste", later("Local bundles, FFD, by waste"),
    later("Favours large bundles, and cuts the one that wastes least, again and again, taking as many of one length as fit before the next.")],
  ["local", "ffd", "yield", later("Local bundles, FFD, by yield"),
    later("Favours large bundles, and cuts the one with the best yield, again and again, taking as many of one length as fit before the next.")],
  ["local", "tree", "waste", later("Local bundles, tree search, by waste"),
    later("Favours large bundles, and cuts the one that wastes least, again and again, searching each bar for a good mix of pieces.")],
  ["local", "tree", "yield", later("Local bundles, tree search, by yield"),
    later("Favours large bundles, and cuts the one with the best yield, again and again, searching each bar for a good mix of pieces.")],
  ["global", "ffd", "waste", later("Global bundles, FFD, by waste"),
    later("Plans the order in bundles of each size, and cuts the set that wastes least, again and again, taking as many of one length as fit before the next.")],
  ["global", "ffd", "yield", later("Global bundles, FFD, by yield"),
    later("Plans the order in bundles of each size, and cuts the set with the best yield, again and again, taking as many of one length as fit before the next.")],
  ["global", "tree", "waste", later("Global bundles, tree search, by waste"),
    later("Plans the order in bundles of each size, and cuts the set that wastes least, again and again, searching each bar for a good mix of pieces.")],
  ["global", "tree", "yield", later("Global bundles, tree search, by yield"),
    later("Plans the order in bundles of each size, and cuts the set with the best yield, again and again, searching each bar for a good mix of pieces.")],
];

type Row = [id: string, title: string, plan: Planner, description: string, settings?: SettingName[]];

const methodsOf = (family: Method["family"], rows: Row[]): Method[] =>
  rows.map(([id, title, plan, description, settings = []]) => ({ id, title, family, description, settings, plan }));

// prettier-ignore
const DYNAMIC = methodsOf("dynamic", [
  ["dp1", later("Algorithm 1: bundles and bars"), dp1,
    later("Keeps the cheapest start for each number of bundles and bars, and builds on them all; quick enough for a quote."),
    ["barStep", "goodEnoughRest"]],
  ["dp2", later("Algorithm 2: exact last bars"), dp2,
    later("Works like algorithm 1, but fills a bar exactly when there are at most ten pieces to choose from.")],
  ["dp3", later("Algorithm 3: bundles and pieces"), dp3,
    later("Keeps the cheapest start for each number of bundles and pieces, and so also weighs bars that are not filled up."),
    ["countedStep"]],
  ["dp4", later("Algorithm 4: bars and pieces"), dp4,
    later("Improves on algorithm 1 by keeping the cheapest start for each number of bars and pieces; the thesis's strongest."),
    ["countedStep", "pruningMargin"]],
  ["dp5", later("Algorithm 5: pieces"), dp5,
    later("Keeps only the cheapest start for each number of pieces cut, and builds on those."),
    ["countedStep"]],
  ["dp-exact", later("Exact programme"), dpExact,
    later("Weighs every possible plan of square cuts and proves the cheapest, but takes on small jobs only.")],
]);

// prettier-ignore
const TEXTBOOK = methodsOf("textbook", [
  ["next-fit", later("Next Fit"), fitRule(asListed, bar.next),
    later("Cuts the pieces as listed, and starts a new bar whenever the next piece does not fit.")],
  ["next-k-fit", later("Next-k Fit"), fitRule(asListed, bar.nextK),
    later("Cuts the pieces as listed, each from the first of the last few bars that has room."), ["recentBars"]],
  ["first-fit", later("First Fit"), fitRule(asListed, bar.first),
    later("Cuts the pieces as listed, each from the first started bar that has room.")],
  ["first-fit-decreasing", later("First Fit Decreasing"), fitRule(decreasing, bar.first),
    later("Cuts the longest pieces first, each from the first started bar that has room.")],
  ["best-fit", later("Best Fit"), fitRule(asListed, bar.tightest),
    later("Cuts the pieces as listed, each from the shortest rest that holds it.")],
  ["worst-fit", later("Worst Fit"), fitRule(asListed, bar.roomiest),
    later("Cuts the pieces as listed, each from the longest rest.")],
  ["worst-fit-decreasing", later("Worst Fit Decreasing"), fitRule(decreasing, bar.roomiest),
    later("Cuts the longest pieces first, each from the longest rest.")],
  ["almost-worst-fit", later("Almost Worst Fit"), fitRule(asListed, bar.secondRoomiest),
    later("Cuts the pieces as listed, each from the second longest rest, or failing that the longest.")],
  ["any-fit", later("Any Fit"), fitRule(asListed, bar.any),
    later("Cuts the pieces as listed, each from a rest picked at random among those that hold it.")],
  ["any-fit-decreasing", later("Any Fit Decreasing"), fitRule(decreasing, bar.any),
    later("Cuts the longest pieces first, each from a rest picked at random among those that hold it.")],
  ["almost-any-fit", later("Almost Any Fit"), fitRule(asListed, bar.anyButRoomiest),
    later("Cuts the pieces as listed, each from a rest picked at random, but spares the longest rest if it can.")],
  ["iterated-lowest-fit-decreasing", later("Iterated Lowest Fit Decreasing"), iteratedLowestFit,
    later("Spreads the pieces evenly over as few bars as might do, and starts again with one more until they all fit.")],
  ["modified-first-fit", later("Modified First Fit"), modifiedFirstFit,
    later("Cuts the long pieces first, fills their rests with pairs of middling ones, and then places what is left.")],
  ["annealing", later("Simulated annealing"), annealing,
    later("Keeps swapping two pieces in the list that First Fit cuts, and grows ever less willing to accept a dearer plan.")],
]);

export const METHODS: readonly Method[] = [
  {
    id: "best",
    title: later("Best"),
    family: "optimiser",
    description: later(
      "Searches all ways to cut the job at once, nests mitres, and proves how much could at most still be saved.",
    ),
    settings: [],
    nests: true,
    plan: best,
  },
  ...CONSTRUCTIONS.map(constructionMethod),
  ...DYNAMIC,
  ...TEXTBOOK,
];

export function methodById(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id);
  if (!method) throw new Error(`There is no method "${id}"`);
  return method;
}
