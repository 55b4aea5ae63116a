import { useLayoutEffect, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { LengthUnit } from "../../model/units";
import { usePreferences, type Theme } from "../common/preferences";
import { OfflineStatus } from "./OfflineStatus";
import { screenAt, SCREENS } from "./screens";

const UNITS: Record<LengthUnit, string> = { mm: "mm", cm: "cm", m: "m", in: "inches", "ft-in": "ft & in" };
const THEMES: Record<Theme, string> = { system: "Auto", light: "Light", dark: "Dark" };

const optionsOf = (names: Record<string, string>): ReactNode =>
  Object.entries(names).map(([value, name]) => (
    <option key={value} value={value}>
      {name}
    </option>
  ));

export function TopBar(): ReactNode {
  const current = screenAt(useLocation()[0]);
  const { unit, theme } = usePreferences();
  useLayoutEffect(() => document.documentElement.setAttribute("data-theme", theme), [theme]);
  return (
    <header className="top-bar screen-only">
      <strong className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} /> sawplan
      </strong>
      <nav aria-label="Screens">
        {SCREENS.map((screen) => (
          <Link key={screen.path} href={screen.path} aria-current={screen === current ? "page" : undefined}>
            {screen.title}
          </Link>
        ))}
      </nav>
      <div className="row push">
        <OfflineStatus />
        <select
          aria-label="Unit of length"
          value={unit}
          onChange={(event) => usePreferences.setState({ unit: event.target.value as LengthUnit })}
        >
          {optionsOf(UNITS)}
        </select>
        <select
          aria-label="Colours"
          value={theme}
          onChange={(event) => usePreferences.setState({ theme: event.target.value as Theme })}
        >
          {optionsOf(THEMES)}
        </select>
      </div>
    </header>
  );
}
