import * as z from "zod/mini";
import { later, t } from "../../words/t";
import { command } from "../command";
import { id, lotSchema } from "../records";
import { Refusal } from "../refusal";
import { changeLot } from "../stock/lots";
import { undoable } from "../undo/undoable";
import { receivePart } from "./delivery";

export const buyingCommands = {
  /** Receives a delivery, or `count` bars of it; the others are still to come. Orders keep their bars. */
  receiveLot: undoable(
    command(
      later("The delivery"),
      { lotId: id, fields: z.partial(z.pick(lotSchema, { count: true, heat: true, location: true })) },
      (run, { lotId, fields }) =>
        changeLot(run, lotId, false, (books, lot) => {
          if (lot.arrives === null) throw new Refusal(t("These bars have already been received."));
          const { count = lot.count, heat = lot.heat, location = lot.location } = fields;
          if (count === 0) throw new Refusal(t("Receive at least one bar."));
          receivePart(run, books, lot, { count, heat, location }, { cause: "counted", note: "delivery" });
        }),
    ),
  ),
};
