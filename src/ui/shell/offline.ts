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
  let agreed = false;
  // Another tab may have started the new version already. This one runs on until its own user agrees.
  const update = async (): Promise<void> => {
    agreed = true;
    if ((await navigator.serviceWorker.ready).waiting) await activate();
    else location.reload();
  };
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    if (agreed) location.reload();
    else if (controlled) useOffline.setState({ update });
    controlled = true;
  });
  const activate = registerSW({
    immediate: true,
    onNeedRefresh: () => useOffline.setState({ update }),
    // Without this, the library reloads every tab.
    onNeedReload: () => undefined,
    onRegisterError: fail,
    onRegisteredSW(_, registration) {
      const worker = registration?.installing;
      worker?.addEventListener("statechange", () => worker.state === "redundant" && fail());
      setInterval(() => navigator.onLine && registration?.update().catch(() => undefined), LOOK_FOR_UPDATE_MS);
    },
  });
  void navigator.serviceWorker.ready.then(() => useOffline.setState({ status: "ready" }));
}
