import { useLayoutEffect, type ReactNode } from "react";
import type { LengthUnit } from "../../model/units";
import { saveState } from "../../storage/save-state";
import { LANGUAGES } from "../../words/speaker";
import { t } from "../../words/t";
import { notify } from "../kit/common/notices";
import { usePreferences, type Theme } from "../kit/common/preferences";
import { Dropdown } from "../kit/controls/Dropdown";
import { Select } from "../kit/controls/Select";

const UNITS: Record<LengthUnit, string> = { mm: "mm", cm: "cm", m: "m", in: t("inches"), "ft-in": t("ft & in") };
const THEMES: Record<Theme, string> = { system: t("As the device"), light: t("Light"), dark: t("Dark") };
const TONGUES = { system: t("As the browser"), ...LANGUAGES };

/** What could not be saved is still on the screen, and a reload would lose it. */
function reloadOnceSaved(): void {
  const { status } = saveState.getState();
  if (status === "saved") return location.reload();
  if (status === "failed") return notify(t("The page is not reloaded, as your last change is not saved."));
  const stop = saveState.subscribe(() => {
    stop();
    reloadOnceSaved();
  });
}

/** How this browser shows things. */
export function DisplayMenu(): ReactNode {
  const { unit, theme, language } = usePreferences();
  useLayoutEffect(() => document.documentElement.setAttribute("data-theme", theme), [theme]);
  const label = (
    <>
      <svg className="icon" viewBox="0 0 16 16" aria-hidden>
        <circle cx="8" cy="8" r="7" />
        <path d="M1 8h14M8 1c-4 4-4 10 0 14M8 1c4 4 4 10 0 14" />
      </svg>
      <span className="unseen">{t("Display")}</span> {unit}
    </>
  );
  return (
    <Dropdown label={label} title={t("Unit, colours and language")}>
      <div className="stack display">
        <Select
          label={t("Unit of length")}
          options={UNITS}
          value={unit}
          onChange={(next) => usePreferences.setState({ unit: next })}
        />
        <Select
          label={t("Colours")}
          options={THEMES}
          value={theme}
          onChange={(next) => usePreferences.setState({ theme: next })}
        />
        <Select
          label={t("Language")}
          options={TONGUES}
          value={language}
          onChange={(next) => {
            usePreferences.setState({ language: next });
            reloadOnceSaved();
          }}
        />
        <p className="muted small">{t("Changing the language reloads the page.")}</p>
      </div>
    </Dropdown>
  );
}
