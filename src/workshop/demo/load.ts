import type { Workshop } from "../commands";
import { planningContext } from "../ids";
import { solverOf, type Solving } from "../plans/solving";
import { settingsIn } from "../store";
import { demoWorkshop } from "./demo";

/** Plans the demonstration workshop, and adds it. */
export async function loadDemo(workshop: Workshop, solving: Solving): Promise<void> {
  const { books, ...records } = await demoWorkshop(
    planningContext(),
    await workshop.read(settingsIn),
    solverOf(solving, 1),
  );
  await workshop.send("addDemo", {
    products: books.map(({ product }) => product),
    lots: books.flatMap(({ lots }) => lots),
    ledger: books.flatMap(({ entries }) => entries),
    works: books.flatMap(({ works }) => works),
    ...records,
  });
}
