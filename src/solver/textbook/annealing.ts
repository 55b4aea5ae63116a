// Simulated annealing (II.3.2.4): a solution is an order of the single pieces, worth the plan that First Fit makes
// of it. A neighbour swaps two pieces, and is taken with probability exp(-rise in cost / temperature).
import { sumBy } from "../../model/sum";
import { isBetter, outcomeOf, piecesOf, placesAsMuch, priced, pricerFor, type Priced } from "../bar/batch";
import { below, shuffle } from "../random";
import { first } from "./choices";
import { asListed } from "./fit";
import { newPacking, place, settled, textbook, type Packing } from "./packing";

/** II.2's ratio. Over all the stages the temperature falls to 1 % of the first. */
const COOLING = 0.9;
const STAGES = 44;
/** A stage ends after so many neighbours were taken, or so many refused. */
const MOST_TAKEN = 50;
const MOST_REFUSED = 100;
/** The first temperature, as a share of what a bar costs in the first plan. */
const FIRST_HEAT = 0.5;

export const annealing = textbook((start, keep) => {
  const { bench } = start;
  const { run } = bench;
  const price = pricerFor(bench);
  const order = shuffle(run.random, piecesOf(asListed(bench)));
  function firstFit(packing: Packing): Priced {
    for (const piece of order) place(packing, { piece, copies: 1 }, first);
    return priced(price, settled(packing));
  }
  function swap(a: number, b: number): void {
    [order[a], order[b]] = [order[b]!, order[a]!];
  }

  let current = firstFit(start);
  let best = current;
  let reported: Priced | undefined;
  keep(best.batches);
  let temperature =
    (FIRST_HEAT * current.cost) /
    Math.max(
      1,
      sumBy(current.batches, ({ size }) => size),
    );

  /** Whether the search moved. A swap of equal pieces changes nothing, and counts as refused. */
  function tryNeighbour(): boolean {
    const [a, b] = [below(run.random, order.length), below(run.random, order.length)];
    if (order[a] === order[b]) return false;
    swap(a, b);
    const plan = firstFit(newPacking(bench));
    const taken = placesAsMuch(plan.placed, current.placed)
      ? plan.cost <= current.cost || run.random() < Math.exp((current.cost - plan.cost) / temperature)
      : plan.placed > current.placed;
    if (taken) current = plan;
    else swap(a, b);
    if (isBetter(current, best)) keep((best = current).batches);
    return taken;
  }

  for (let stage = 0; stage < STAGES; stage++, temperature *= COOLING) {
    if (best !== reported) run.report(outcomeOf((reported = best).batches));
    run.progress(stage / STAGES);
    for (let taken = 0, refused = 0; taken < MOST_TAKEN && refused < MOST_REFUSED;) {
      if (tryNeighbour()) taken++;
      else refused++;
    }
  }
  return best.batches;
});
