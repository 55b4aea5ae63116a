import { registerSW } from "virtual:pwa-register";
import { create } from "zustand";

interface Offline {
  status: "preparing" | "ready" | "insecure" | "failed";
  /** Set while a newer version waits for the user's consent. */
  update: (() => Promise<void>) | null;
}

export const useOffline = create<Offline>(() => ({ status: "preparing", update: null }));

const LOOK_FOR_UPDATE_MS = 60 * 60 * 1000;

/** Starts the service worker that keeps the app's files. It is active only once it holds all of them. */
export function prepareOffline(): void {
  if (!("serviceWorker" in navigator)) return useOffline.setState({ status: isSecureContext ? "failed" : "insecure" });
  const fail = (): void => useOffline.setState((now) => (now.status === "ready" ? now : { status: "failed" }));
  const update = (): Promise<void> => {
    // The library would not reload a page whose first visit installed the worker.
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    return activate();
  };
  const activate = registerSW({
    immediate: true,
    onNeedRefresh: () => useOffline.setState({ update }),
    onRegisterError: fail,
    onRegisteredSW(_, registration) {
      const worker = registration?.installing;
      worker?.addEventListener("statechange", () => worker.state === "redundant" && fail());
      setInterval(() => navigator.onLine && registration?.update().catch(() => undefined), LOOK_FOR_UPDATE_MS);
    },
  });
  void navigator.serviceWorker.ready.then(() => useOffline.setState({ status: "ready" }));
}
