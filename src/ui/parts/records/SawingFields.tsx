import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Sawing } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { numberCodec, textOf } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { PARAMETERS, type Described } from "../job/parameters";
import { CutTimes } from "./CutTimes";

type Figure = Exclude<keyof Sawing, "cutSeconds">;

interface SawingFieldsProps {
  /** All of them for the workshop, and for a product those that it overrides. */
  sawing: Partial<Sawing>;
  /** For a product: the workshop's, which hold where a field is empty. */
  defaults?: Sawing;
  currency: string;
  /** Gets undefined for a product's field that is emptied. */
  onChange: (change: Partial<Sawing>) => Promise<unknown>;
}

const MAY_BE_UNKNOWN: Figure[] = ["hourlyRate", "offcutHandling", "minOffcut"];

const money = (label: string, help: string, unit: string): Described => ({
  label,
  help,
  placeholder: t("not known"),
  codec: (format) => numberCodec(format, { unit }),
});

const described = (currency: string): Record<Figure, Described> => ({
  kerf: PARAMETERS.kerf,
  trim: PARAMETERS.trim,
  grip: PARAMETERS.grip,
  minOffcut: PARAMETERS.minOffcut,
  hourlyRate: money(t("Saw's hourly rate"), t("Without it, sawing is not charged."), currency),
  setupMinutes: { ...PARAMETERS.setup, codec: (format) => numberCodec(format, { unit: t("minutes"), most: 1440 }) },
  offcutHandling: money(t("Handling an offcut"), PARAMETERS.offcutFixed.help, currency),
  offcutRate: PARAMETERS.offcutRate,
  offcutUse: PARAMETERS.offcutUse,
  freeKerfs: PARAMETERS.freeKerfs,
});

/** The saw and its costs, in money and time. */
export function SawingFields({ sawing, defaults, currency, onChange }: SawingFieldsProps): ReactNode {
  const format = useFormat();
  const fields = Object.entries(described(currency)) as [Figure, Described][];
  return (
    <>
      <div className="fields">
        {fields.map(([key, { label, help, placeholder, codec: codecFor }]) => {
          const codec = codecFor(format);
          const fallback = key in sawing ? null : defaults?.[key];
          return (
            <Field
              key={key}
              label={label}
              help={help}
              codec={codec}
              value={sawing[key] ?? undefined}
              placeholder={textOf(codec, fallback ?? undefined) || placeholder}
              required={!defaults && key !== "grip" && !MAY_BE_UNKNOWN.includes(key)}
              onCommit={(value) => onChange({ [key]: value ?? (defaults || key === "grip" ? undefined : null) })}
            />
          );
        })}
      </div>
      <CutTimes
        times={sawing.cutSeconds}
        optional={defaults !== undefined}
        onChange={(cutSeconds) => onChange({ cutSeconds })}
      />
    </>
  );
}
