import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { t } from "../../../words/t";
import type { Lot, Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { numberCodec, valueOf, type Entry } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { FormDialog } from "../../kit/controls/FormDialog";
import { describeStock } from "../../parts/drawing/describe";
import { describePlace } from "../../parts/paper/steps";
import { send } from "../../parts/records/database";
import { reportDisplaced } from "./displaced";

/** A stock count of one product's lots, rack by rack. */
export function CountDialog({
  product,
  lots,
  onClose,
}: {
  product: Product;
  lots: Lot[];
  onClose: () => void;
}): ReactNode {
  const format = useFormat();
  const [typed, setTyped] = useState<Record<string, Entry<number>>>({});
  const byRack = lots.toSorted((a, b) => a.location.localeCompare(b.location, format.locale, { numeric: true }));
  const labelOf = (lot: Lot): string =>
    [describeStock(lot, format), describePlace(lot, format)].filter(Boolean).join(" · ");

  async function book(): Promise<void> {
    const counted = byRack.flatMap((lot) => {
      const count = valueOf(labelOf(lot), typed[lot.id]);
      return count === undefined ? [] : { lot, count };
    });
    if (counted.length === 0) throw new Error(t("Enter at least one count."));
    const displaced = new Set<string>();
    for (const { lot, count } of counted) {
      for (const order of await send("updateLot", { lotId: lot.id, fields: { count } })) displaced.add(order);
    }
    notify(
      t(
        "{lots, plural, one {# lot} other {# lots}} counted, {differing, plural, =0 {no differences} one {# difference} other {# differences}}.",
        {
          lots: counted.length,
          differing: counted.filter(({ lot, count }) => count !== lot.count).length,
        },
      ),
    );
    reportDisplaced([...displaced]);
  }

  return (
    <FormDialog
      title={t("Stock count of {name}", { name: product.name })}
      action={t("Book the count")}
      onSubmit={book}
      onClose={onClose}
    >
      <p>{t("Count the bars on the rack, reserved ones too. A lot that you leave empty stays as it is.")}</p>
      <div className="stock-count">
        {byRack.map((lot) => (
          <Field
            key={lot.id}
            label={labelOf(lot)}
            codec={numberCodec(format, { least: 0, most: LIMITS.bars, whole: true })}
            value={typed[lot.id]}
            help={t("In the books: {count}", { count: format.number(lot.count) })}
            onInput={(entry) => setTyped({ ...typed, [lot.id]: entry })}
          />
        ))}
      </div>
    </FormDialog>
  );
}
