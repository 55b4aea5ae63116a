import { Suspense, useLayoutEffect, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { LengthUnit } from "../../model/units";
import { t } from "../../words/t";
import { clearNotice } from "../kit/common/notices";
import { usePreferences, type Theme } from "../kit/common/preferences";
import { Menu } from "../kit/controls/Menu";
import { Select } from "../kit/controls/Select";
import { useSharing } from "../parts/sharing/sharing";
import { FindButton } from "./FindButton";
import { OfflineStatus } from "./OfflineStatus";
import { SaveStatus } from "./SaveStatus";
import { screenAt, useScreens } from "./screens";

const UNITS: Record<LengthUnit, string> = { mm: "mm", cm: "cm", m: "m", in: "inches", "ft-in": "ft & in" };
const THEMES: Record<Theme, string> = { system: t("Auto"), light: t("Light"), dark: t("Dark") };

export function TopBar(): ReactNode {
  const [address, go] = useLocation();
  const current = screenAt(address);
  const screens = useScreens();
  const shared = useSharing((sharing) => sharing.shared);
  const more = screens.filter((screen) => screen.more);
  const { unit, theme } = usePreferences();
  useLayoutEffect(() => document.documentElement.setAttribute("data-theme", theme), [theme]);
  return (
    <header className="top-bar screen-only">
      <strong className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} /> sawplan
      </strong>
      <nav aria-label={t("Screens")}>
        {screens
          .filter((screen) => !screen.more)
          .map((screen) => (
            <Link
              key={screen.path}
              href={screen.path}
              onClick={clearNotice}
              aria-current={screen === current ? "page" : undefined}
            >
              {screen.title}
            </Link>
          ))}
        {more.length > 0 && (
          <span className="more" data-current={current?.more}>
            <Menu
              label={current?.more ? current.title : t("More")}
              items={more.map(({ title, path }) => ({ label: title, run: () => (clearNotice(), go(path)) }))}
            />
          </span>
        )}
      </nav>
      <div className="row push">
        <SaveStatus unseen={shared !== null} />
        <Suspense>{shared && <shared.Standing />}</Suspense>
        <OfflineStatus />
        {screens.some(({ path }) => path === "/quotes") && <FindButton />}
        <Select
          bare
          label={t("Unit of length")}
          options={UNITS}
          value={unit}
          onChange={(next) => usePreferences.setState({ unit: next })}
        />
        <Select
          bare
          label={t("Colours")}
          options={THEMES}
          value={theme}
          onChange={(next) => usePreferences.setState({ theme: next })}
        />
      </div>
    </header>
  );
}
