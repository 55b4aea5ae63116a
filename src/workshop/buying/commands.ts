import * as z from "zod/mini";
import { command } from "../command";
import { isOpen } from "../plans/cutting";
import { id, lotSchema } from "../records";
import { Refusal } from "../refusal";
import { changeLot } from "../stock/lots";
import { addLot, book, originsOf, type Cause } from "../stock/stock";
import { undoable } from "../undo/undoable";

export const buyingCommands = {
  /** Receives a delivery, or `count` bars of it; the others are still to come. Orders keep their bars. */
  receiveLot: undoable(
    command(
      "The delivery",
      { lotId: id, fields: z.partial(z.pick(lotSchema, { count: true, heat: true, location: true })) },
      (run, { lotId, fields }) =>
        changeLot(run, lotId, false, (books, lot) => {
          if (lot.arrives === null) throw new Refusal("These bars have already been received.");
          const { count = lot.count, heat = lot.heat, location = lot.location } = fields;
          if (count === 0) throw new Refusal("Receive at least one bar.");
          const toCome = lot.count - count;
          const why: Cause = { cause: "counted", note: "delivery" };
          if (toCome > 0) {
            const later = addLot(books, { ...lot, id: run.newId(), toBuy: false, from: originsOf(lot) });
            book(run, books, later, toCome, why);
            const held = books.works.flatMap(({ lines, bundles }) =>
              bundles
                .filter(isOpen)
                .flatMap(({ bars }) => bars.filter((bar) => bar.lotId === lot.id))
                .map((bar) => ({ bar, due: bar.pieces.map((line) => lines[line]!.due).sort()[0]! })),
            );
            // The most urgent bars take what has come.
            for (const { bar } of held.sort((a, b) => a.due.localeCompare(b.due)).slice(count)) bar.lotId = later.id;
          }
          book(run, books, Object.assign(lot, { heat, location, arrives: null, toBuy: false }), -toCome, why);
        }),
    ),
  ),
};
