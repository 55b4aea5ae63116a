import { lazy, Suspense, type ReactNode } from "react";
import { ErrorBoundary } from "react-error-boundary";
import { useLocation } from "wouter";
import { useGuide } from "../parts/guide/state";
import { screenAt, useScreens } from "./screens";

// It brings the database with it.
const Guide = lazy(() => import("../parts/guide/Guide"));

/** The first steps, over the workshop's screens. If they fail, the screen goes on without them. */
export function GuideSlot(): ReactNode {
  const [address] = useLocation();
  const [screen, screens] = [screenAt(address), useScreens()];
  const isAway = useGuide(({ shown }) => shown === "away");
  if (isAway || !screen || screen.unguided || !screens.includes(screen)) return null;
  return (
    <ErrorBoundary fallback={null}>
      <Suspense>
        <Guide />
      </Suspense>
    </ErrorBoundary>
  );
}
