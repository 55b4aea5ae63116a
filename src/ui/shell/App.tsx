import "./shell.css";
import { Suspense, useEffect, type ReactNode } from "react";
import { ErrorBoundary, type FallbackProps } from "react-error-boundary";
import { Link, Redirect, Router, useLocation } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { t } from "../../words/t";
import { messageOf } from "../kit/common/notices";
import { Empty } from "../kit/controls/Empty";
import { Notices } from "../kit/controls/Notices";
import { Textures } from "../parts/drawing/Textures";
import { isShared, useSharing } from "../parts/sharing/sharing";
import { GuideSlot } from "./GuideSlot";
import { useOffline } from "./offline";
import { SaveFailure } from "./SaveStatus";
import { screenAt, useScreens } from "./screens";
import { TopBar } from "./TopBar";

function Broken({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  return (
    <div role="alert">
      <Empty
        title={t("This screen ran into a fault")}
        hint={t("{error} Your data and the other screens are intact.", { error: messageOf(error) })}
      >
        <button type="button" className="primary" onClick={resetErrorBoundary}>
          {t("Try again")}
        </button>
        <button type="button" onClick={() => location.reload()}>
          {t("Reload the app")}
        </button>
      </Empty>
    </div>
  );
}

/** A browser that used this address before it was a server's still has the plain page, until that is updated. */
function NoServer(): ReactNode {
  const update = useOffline((offline) => offline.update);
  useEffect(() => void update?.(), [update]);
  return (
    <Empty
      title={t("Looking for the workshop's server…")}
      hint={t("If this page stays, there is none at this address. Ask the workshop's owner for a new link.")}
    />
  );
}

function CurrentScreen(): ReactNode {
  const [address] = useLocation();
  const [screen, screens] = [screenAt(address), useScreens()];
  useEffect(() => {
    document.title = screen ? `${screen.title} · sawplan` : "sawplan";
    scrollTo(0, 0);
  }, [screen]);
  const isMine = screen !== undefined && screens.includes(screen);
  if (!isMine && screens.length === 1) return <Redirect to={screens[0]!.path} replace />;
  if (screen && !isMine && isShared())
    return (
      <Empty title={t("This screen is not for your role")} hint={t("The workshop's owner can change your role.")} />
    );
  if (address.startsWith("/join/")) return <NoServer />;
  if (!isMine) {
    return (
      <Empty title={t("There is no such page")} hint={t("The address may be mistyped.")}>
        <Link href="/">{t("Go to the cut list")}</Link>
      </Empty>
    );
  }
  return (
    <ErrorBoundary FallbackComponent={Broken} resetKeys={[address]}>
      <Suspense>
        <screen.component />
      </Suspense>
    </ErrorBoundary>
  );
}

/** Addresses live after the #, so that any static host serves them from any folder. */
export function App(): ReactNode {
  const shared = useSharing((sharing) => sharing.shared);
  const screen = <CurrentScreen />;
  return (
    <Router hook={useHashLocation}>
      <button type="button" className="skip screen-only" onClick={() => document.querySelector("main")!.focus()}>
        {t("Skip the top bar")}
      </button>
      <TopBar />
      <SaveFailure />
      <GuideSlot />
      <main tabIndex={-1}>
        <Suspense>{shared ? <shared.Gate>{screen}</shared.Gate> : screen}</Suspense>
      </main>
      <Notices />
      <svg className="unseen" aria-hidden>
        <Textures />
      </svg>
    </Router>
  );
}
