import { Suspense, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { t } from "../../words/t";
import { clearNotice } from "../kit/common/notices";
import { Menu } from "../kit/controls/Menu";
import { useGuide } from "../parts/guide/state";
import { useSharing } from "../parts/sharing/sharing";
import { DisplayMenu } from "./DisplayMenu";
import { FindButton } from "./FindButton";
import { OfflineStatus, UpdateButton } from "./OfflineStatus";
import { SaveStatus } from "./SaveStatus";
import { screenAt, useScreens } from "./screens";

export function TopBar(): ReactNode {
  const [address, go] = useLocation();
  const current = screenAt(address);
  const screens = useScreens();
  const shared = useSharing((sharing) => sharing.shared);
  const more = screens.filter((screen) => screen.more);

  function showGuide(): void {
    clearNotice();
    useGuide.setState({ shown: "asked", skipped: [] });
    if (!current || current.unguided) go("/settings");
    scrollTo(0, 0);
  }

  return (
    <header className="top-bar screen-only">
      <strong className="brand">
        <img src="./icon.svg" alt="" width={22} height={22} /> <span className="if-wide">sawplan</span>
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
              items={[
                ...more.map(({ title, path }) => ({ label: title, run: () => (clearNotice(), go(path)) })),
                { label: t("First steps"), run: showGuide },
              ]}
            />
          </span>
        )}
      </nav>
      <div className="row push">
        <div className="statuses">
          <SaveStatus unseen={shared !== null} />
          <OfflineStatus />
        </div>
        <UpdateButton />
        <Suspense>{shared && <shared.Standing />}</Suspense>
        {screens.some(({ path }) => path === "/quotes") && <FindButton />}
        <DisplayMenu />
      </div>
    </header>
  );
}
