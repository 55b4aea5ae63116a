// The measure of a policy, written apart from the replay: each day is planned by `best`, with the whole rack, and the
// rests, cuts and costs are worked out here from the plan's patterns.
import type { Day } from "../../advice/history";
import type { Costs, Job, Saw } from "../../model/job";
import type { Pattern, Plan } from "../../model/plan";

export interface Verdict {
  /** Length bought - length of the pieces + set-ups + cuts + the handling of each offcut racked, in millimetres. */
  cost: number;
  /** Offcuts on the rack at the end. */
  rack: number;
}

/** For whole millimetres, square pieces and no free kerfs, as the made-up demand has. */
function sawnBar({ stock, pieces, saw }: Job, pattern: Pattern): { rest: number; cuts: number; used: number } {
  const rows = pattern.pieces.map((piece) => pieces[piece]!);
  const { length, offcut } = stock[pattern.stock]!;
  const head = !offcut && rows.every((row) => row.tight) ? saw.trim : 0;
  const used = rows.reduce((sum, row) => sum + row.length, 0);
  const gap = length - head - used - (rows.length - 1) * saw.kerf;
  if (gap < 0) throw new Error("A bar is overfull");
  return { rest: Math.max(0, gap - saw.kerf), cuts: rows.length - 1 + Math.sign(head) + Math.sign(gap), used };
}

function rowsOf(day: Day): Job["pieces"] {
  const groups = new Map<string, Job["pieces"][number]>();
  for (const row of day) {
    const key = `${row.length} ${row.tight}`;
    groups.set(key, { ...row, mark: "", quantity: row.quantity + (groups.get(key)?.quantity ?? 0) });
  }
  return [...groups.values()];
}

export async function judge(
  days: Day[],
  truth: { saw: Saw; costs: Costs },
  { lengths, costs }: { lengths: number[]; costs: Costs },
  solve: (job: Job) => Promise<Plan>,
): Promise<Verdict> {
  const rack = new Map<number, number>();
  let cost = 0;
  for (const day of days.filter((rows) => rows.length > 0)) {
    const offcuts = [...rack].filter(([, quantity]) => quantity > 0);
    const stock = [
      ...lengths.map((length) => ({ length, quantity: null, offcut: false, surcharge: 0 })),
      ...offcuts.map(([length, quantity]) => ({ length, quantity, offcut: true, surcharge: 0 })),
    ];
    const job: Job = { name: "", stock, pieces: rowsOf(day), saw: truth.saw, costs };
    const plan = await solve(job);
    if (plan.unplaced.length > 0) return { cost: Infinity, rack: 0 };
    for (const pattern of plan.patterns) {
      const { rest, cuts, used } = sawnBar(job, pattern);
      const { length, offcut } = stock[pattern.stock]!;
      const kept =
        rest > 0 && rest >= (costs.minOffcut ?? Infinity) && costs.offcutFixed + costs.offcutRate * rest <= rest;
      for (const size of pattern.bundles) {
        cost += size * ((offcut ? 0 : length) - used + (kept ? truth.costs.offcutFixed : 0));
        cost += truth.costs.setup + cuts * (truth.costs.cut?.[size] ?? 0);
        if (offcut) rack.set(length, rack.get(length)! - size);
        if (kept) rack.set(rest, (rack.get(rest) ?? 0) + size);
      }
    }
  }
  return { cost, rack: [...rack.values()].reduce((a, b) => a + b, 0) };
}
