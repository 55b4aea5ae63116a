import type { ReactNode } from "react";
import { t } from "../../../words/t";
import { planningOf } from "../../../workshop/planning";
import type { Settings } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { Check } from "../../kit/controls/Check";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { send } from "../../parts/records/database";

const FROM_MONDAY = [1, 2, 3, 4, 5, 6, 0];
/** 4 January 1970 was a Sunday. */
const dateOf = (weekday: number): Date => new Date(1970, 0, 4 + weekday);

export function SawHours({ settings }: { settings: Settings }): ReactNode {
  const format = useFormat();
  const { hours, weekdays } = planningOf(settings);
  function work(day: number, on: boolean): Promise<void> {
    const next = FROM_MONDAY.filter((other) => (other === day ? on : weekdays.includes(other)));
    if (next.length === 0) throw new Error(t("The saw needs at least one working day."));
    return send("setPlanning", { fields: { weekdays: next } });
  }
  return (
    <section className="card row day-choice saw-hours" aria-label={t("The saw's week")}>
      <Field
        label={t("Saw hours a day")}
        codec={numberCodec(format, { least: 0.1, most: 240 })}
        value={hours}
        required
        onCommit={(value) => send("setPlanning", { fields: { hours: value } })}
      />
      <fieldset className="row" aria-label={t("Working days")}>
        {FROM_MONDAY.map((day) => (
          <Check
            key={day}
            label={dateOf(day).toLocaleDateString(format.locale, { weekday: "short" })}
            checked={weekdays.includes(day)}
            onChange={(on) => attempt(() => work(day, on))}
          />
        ))}
      </fieldset>
    </section>
  );
}
