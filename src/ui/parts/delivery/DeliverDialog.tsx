import { useState, type ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import type { QuoteView } from "../../../storage/quotes";
import { t } from "../../../words/t";
import type { Delivery } from "../../../workshop/delivery/records";
import { takeFrom, type LineStanding } from "../../../workshop/delivery/standing";
import { useFormat } from "../../kit/common/format";
import { DayField } from "../../kit/controls/DayField";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Marked } from "../changes/ChangeTable";
import { send } from "../records/database";
import { useToday } from "./use-today";

/** The pieces of one line and heat that are ready. */
interface Pile {
  key: string;
  standing: LineStanding;
  heat: string;
  count: number;
  /** So many go unless the user says otherwise. It is less than `count` only where more were sawn than ordered. */
  offered: number;
  name: string;
}

interface DeliverDialogProps {
  view: Pick<QuoteView, "quote" | "products">;
  lines: LineStanding[];
  onMade: (note: Delivery) => void;
  onClose: () => void;
}

export function DeliverDialog({ view: { quote, products }, lines, onMade, onClose }: DeliverDialogProps): ReactNode {
  const format = useFormat();
  const today = useToday();
  const [head, setHead] = useState({ day: today, address: quote.deliverTo || quote.address, note: "" });
  const [typed, setTyped] = useState<Record<string, string>>({});
  // What is sawn while the dialog is open does not slip onto the note unseen.
  const [piles] = useState(() =>
    quote.parts
      .flatMap((part) =>
        part.lines.flatMap(({ id }) => lines.find(({ line, ready }) => line.id === id && ready > 0) ?? []),
      )
      .flatMap((standing) => {
        const { line, ready } = standing;
        const heats = standing.heats.filter(({ left }) => left > 0);
        const [offered] = takeFrom(
          heats.flatMap(({ sources }) => sources),
          ready,
        );
        const mark = line.mark || format.length(line.length);
        return heats.map(({ heat, left, sources }): Pile => ({
          key: `${line.id} ${heat}`,
          standing,
          heat,
          count: Math.min(left, ready),
          offered: sumBy(offered, (one) => (sources.some(({ lotId }) => lotId === one.lotId) ? one.count : 0)),
          name:
            heats.length > 1
              ? t("Pieces of {mark}, heat {heat}", { mark, heat: heat || t("not recorded") })
              : t("Pieces of {mark}", { mark }),
        }));
      }),
  );
  const textOf = ({ key, offered }: Pile): string => typed[key] ?? String(offered);
  const going = (pile: Pile): number => Number(textOf(pile)) || 0;
  const productOf = ({ standing }: Pile): QuoteView["products"][number] | undefined =>
    products.find(({ id }) => id === standing.productId);
  const kg = sumBy(piles, (pile) => (going(pile) * pile.standing.steel * (productOf(pile)?.kgPerM ?? NaN)) / 1000 || 0);
  const isWeighed = piles.every((pile) => going(pile) === 0 || productOf(pile)?.kgPerM);

  async function make(): Promise<void> {
    const picks = piles.map((pile) => ({ lineId: pile.standing.line.id, heat: pile.heat, count: going(pile) }));
    onMade(await send("deliver", { orderId: quote.id, picks: picks.filter(({ count }) => count > 0), ...head }));
  }

  return (
    <FormDialog
      title={t("Deliver from {number}", { number: quote.number })}
      action={t("Make the delivery note")}
      wide
      onSubmit={make}
      onClose={onClose}
    >
      <div className="table-frame deliver-lines">
        <table className="table" aria-label={t("Pieces that are ready")}>
          <thead>
            <tr>
              <th>{t("Line")}</th>
              <th>{t("Heat")}</th>
              <th className="figure">{t("Ready@@pieces")}</th>
              <th className="figure">{t("Deliver now")}</th>
            </tr>
          </thead>
          <tbody>
            {piles.map((pile) => (
              <tr key={pile.key}>
                <td>
                  <Marked
                    mark={[pile.standing.line.mark, format.length(pile.standing.line.length)]
                      .filter(Boolean)
                      .join(", ")}
                    product={productOf(pile)?.name ?? ""}
                  />
                </td>
                <td>{pile.heat || <span className="muted">{t("not recorded")}</span>}</td>
                <td className="figure">{format.number(pile.count)}</td>
                <td className="figure">
                  <input
                    type="number"
                    className="deliver-count"
                    aria-label={pile.name}
                    min={0}
                    max={pile.count}
                    value={textOf(pile)}
                    onFocus={({ target }) => target.select()}
                    onChange={({ target }) => setTyped({ ...typed, [pile.key]: target.value })}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <button type="button" onClick={() => setTyped({})}>
          {t("All that is ready")}
        </button>
        <button type="button" onClick={() => setTyped(Object.fromEntries(piles.map(({ key }) => [key, "0"])))}>
          {t("None@@pieces")}
        </button>
        <output className="push">
          {t("{count, plural, one {# piece} other {# pieces}}", { count: sumBy(piles, going) })}
          {isWeighed && ` · ${format.mass(kg)}`}
        </output>
      </div>
      <div className="fields deliver-head">
        <DayField label={t("Date")} required value={head.day} onChange={(day) => setHead({ ...head, day })} />
        {(["address", "note"] as const).map((key) => (
          <label key={key} className="field">
            <span>{key === "address" ? t("Deliver to") : t("Remarks on the delivery note")}</span>
            <textarea rows={3} value={head[key]} onChange={({ target }) => setHead({ ...head, [key]: target.value })} />
          </label>
        ))}
      </div>
      {head.day.slice(0, 7) !== today.slice(0, 7) && (
        <p className="note warn" role="status">
          {t("{day} is not in this month, so the note will not be in this month's export for the accounts.", {
            day: format.day(head.day),
          })}
        </p>
      )}
    </FormDialog>
  );
}
