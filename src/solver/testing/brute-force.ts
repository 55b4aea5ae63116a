import { sawBar } from "../../model/bar";
import { bundleCost } from "../../model/bundles";
import { exact } from "../../model/length";

/** Every multiset of at most `demand` pieces, as a list of piece rows. */
export const subsetsOf = (demand) =>
  demand.reduce(
    (sets, quantity, piece) =>
      sets.flatMap((set) =>
        Array.from({ length: quantity + 1 }, (_, n) => [...set, ...Array.from({ length: n }, () => piece)]),
      ),
    [[]],
  );

/** The least unplaced length (in millionths), and the least cost with it, by trying every sequence of bundles. */
export function bruteForce(job) {
  const known = new Map();
  function from(demand, stock) {
    const first = demand.findIndex((quantity) => quantity > 0);
    if (first < 0) return { missing: 0, cost: 0 };
    const key = `${demand}|${stock}`;
    if (known.has(key)) return known.get(key);
    const without = from(demand.with(first, demand[first] - 1), stock);
    let best = { missing: without.missing + exact(job.pieces[first].length), cost: without.cost };
    for (const pieces of subsetsOf(demand).filter((set) => set[0] === first)) {
      stock.forEach((held, row) => {
        const sawn = sawBar(job, row, pieces);
        for (let size = 1; sawn && size <= held; size++) {
          const left = demand.map(
            (quantity, piece) => quantity - size * pieces.filter((other) => other === piece).length,
          );
          if (left.some((quantity) => quantity < 0)) break;
          const price = bundleCost(job, row, sawn, size);
          if (price === Infinity) continue;
          const { missing, cost } = from(left, stock.with(row, held - size));
          if (missing < best.missing || (missing === best.missing && cost + price < best.cost))
            best = { missing, cost: cost + price };
        }
      });
    }
    known.set(key, best);
    return best;
  }
  return from(
    job.pieces.map((row) => row.quantity),
    job.stock.map((row) => row.quantity ?? Infinity),
  );
}
