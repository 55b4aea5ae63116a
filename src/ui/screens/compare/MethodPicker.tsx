import type { ReactNode } from "react";
import { METHODS } from "../../../solver/methods";
import type { Method } from "../../../solver/run";
import { SETTING_FIELDS, type SettingField } from "../../../solver/settings";
import { said, t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { numberCodec } from "../../kit/controls/codecs";
import { Field } from "../../kit/controls/Field";
import { USUAL_METHODS, useSetup } from "./runs";

const FAMILIES: Record<Method["family"], string> = {
  optimiser: t("The optimiser"),
  dynamic: t("Dynamic programmes"),
  construction: t("Constructions"),
  textbook: t("Textbook rules"),
};

function Setting({ field }: { field: SettingField }): ReactNode {
  const format = useFormat();
  const value = useSetup((setup) => setup.settings[field.name]);
  const set = (next: unknown): void =>
    useSetup.setState(({ settings }) => ({ settings: { ...settings, [field.name]: next } }));
  const help = <span className="muted small">{said(field.help)}</span>;
  if (field.kind === "number") {
    const codec = numberCodec(format, {
      least: field.min,
      most: field.max,
      whole: field.step === 1 && !field.unit,
      unit: field.unit,
    });
    return (
      <Field
        label={said(field.label)}
        help={said(field.help)}
        codec={codec}
        value={value as number}
        required
        onCommit={set}
      />
    );
  }
  if (field.kind === "switch") {
    return (
      <label className="option">
        <input type="checkbox" checked={value === true} onChange={(event) => set(event.target.checked)} />
        {said(field.label)}
        {help}
      </label>
    );
  }
  return (
    <label className="field">
      <span>{said(field.label)}</span>
      <select value={String(value)} onChange={(event) => set(event.target.value)}>
        {field.choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {said(choice.label)}
          </option>
        ))}
      </select>
      {help}
    </label>
  );
}

export function MethodPicker(): ReactNode {
  const format = useFormat();
  const { methods, seconds, seed } = useSetup();
  const chosen = METHODS.filter(({ id }) => methods.includes(id));
  const choose = (ids: string[]): void => useSetup.setState({ methods: ids });
  const fields = SETTING_FIELDS.filter(({ name }) => chosen.some((method) => method.settings.includes(name)));
  return (
    <section className="card stack" aria-label={t("Methods")}>
      <div className="row">
        <h2>{t("Methods")}</h2>
        <fieldset className="choice push" aria-label={t("Choose methods")}>
          <button type="button" onClick={() => choose(USUAL_METHODS)}>
            {t("Usual set")}
          </button>
          <button type="button" onClick={() => choose(METHODS.map(({ id }) => id))}>
            {t("All")}
          </button>
          <button type="button" onClick={() => choose([])}>
            {t("None")}
          </button>
        </fieldset>
      </div>
      <div className="pair">
        <Field
          label={t("Time for each")}
          codec={numberCodec(format, { least: 0.1, most: 86_400, unit: "s" })}
          value={seconds}
          required
          onCommit={(value) => useSetup.setState({ seconds: value })}
        />
        <Field
          label={t("Random seed")}
          codec={numberCodec(format, { whole: true })}
          value={seed}
          required
          onCommit={(value) => useSetup.setState({ seed: value })}
        />
      </div>
      {Object.entries(FAMILIES).map(([family, title]) => {
        const members = METHODS.filter((method) => method.family === family);
        return (
          <details key={family} open={family === "optimiser" || undefined}>
            <summary>
              {title}{" "}
              <span className="muted small">
                {t("{chosen} of {all}", {
                  chosen: members.filter((method) => chosen.includes(method)).length,
                  all: members.length,
                })}
              </span>
            </summary>
            <div className="stack">
              {members.map(({ id, title: name, description }) => (
                <label key={id} className="option">
                  <input
                    type="checkbox"
                    checked={methods.includes(id)}
                    onChange={(event) =>
                      choose(event.target.checked ? [...methods, id] : methods.filter((other) => other !== id))
                    }
                  />
                  {said(name)}
                  <span className="muted small">{said(description)}</span>
                </label>
              ))}
            </div>
          </details>
        );
      })}
      {fields.length > 0 && (
        <details>
          <summary>{t("Settings of the chosen methods")}</summary>
          <div className="stack">
            {fields.map((field) => (
              <Setting key={field.name} field={field} />
            ))}
          </div>
        </details>
      )}
    </section>
  );
}
