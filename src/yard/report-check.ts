// The owner's report against the yard: it must lead from an empty rack to the steel that is there.
import { toMm } from "../model/length";
import { sumBy } from "../model/sum";
import { Fault } from "./truth/yard";
import { inStock, type World } from "./world";

export async function checkReport({ office }: World): Promise<void> {
  const months = await office.ask("wholeReport");
  const unexplained = months.at(-1)!.products.find(({ opening }) => opening !== 0);
  if (unexplained) throw new Fault("report", `it starts with ${toMm(unexplained.opening)} mm on the rack`);
  const here = inStock((await office.look()).lots).filter(({ arrives }) => !arrives);
  const reported = toMm(sumBy(months[0]!.products, ({ closing }) => closing));
  if (Math.abs(reported - sumBy(here, ({ length, count }) => length * count)) > 1e-3)
    throw new Fault("report", `it ends with ${reported} mm on the rack`);
}
