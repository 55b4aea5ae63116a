import "./sharing.css";
import { useEffect, type ReactNode } from "react";
import { useLocation } from "wouter";
import { JOIN_HASH } from "../../../sync/protocol";
import type { Status } from "../../../sync/status";
import { t } from "../../../words/t";
import { attempt } from "../../kit/common/notices";
import { Empty } from "../../kit/controls/Empty";
import { Join } from "./Join";
import { Restored } from "./Restored";
import { MoveOffer } from "./SharedData";
import { useSharing } from "./sharing";
import { SignIn } from "./SignIn";
import { Refused, Unsent } from "./Unsent";

const TROUBLES: Partial<Record<Status["condition"], string>> = {
  outdated: t(
    "Syncing is paused, and unsent changes are kept. Press “Update and reload” if you see it. Otherwise reload the page.",
  ),
  "disk-full": t("You can still draft and saw. It is all sent once there is room."),
  failed: t("This device cannot sync, and keeps trying. Unsent changes are kept."),
};

/** The screens, once someone is signed in and the books are here, below anything that everyone must know. */
export default function Gate({ children }: { children: ReactNode }): ReactNode {
  const status = useSharing((sharing) => sharing.status);
  const [address] = useLocation();
  const isOutdated = status?.condition === "outdated";
  useEffect(() => {
    if (isOutdated) attempt(async () => (await navigator.serviceWorker?.getRegistration())?.update());
  }, [isOutdated]);
  if (!status) return null;
  if (`#${address}`.startsWith(JOIN_HASH)) return <Join key={address} token={address.split("/")[2]!} />;
  const { condition, message, me, ready, complete, refused, restoredAt } = status;
  const trouble = TROUBLES[condition] && (
    <p className="note bad" role="alert">
      <strong>{message}</strong> {TROUBLES[condition]}
    </p>
  );
  const waiting = (
    <div className="page entrance">
      {condition === "offline" ? (
        <Empty
          title={t("The server cannot be reached")}
          hint={t("This device has not loaded the workshop yet. It keeps trying.")}
        />
      ) : (
        <Empty title={t("Loading the workshop…")} hint={t("Stock and open work come first.")} />
      )}
      <Unsent status={status} />
    </div>
  );
  return (
    <>
      <div className="banners screen-only">
        {trouble}
        {me && me.role !== "saw" && restoredAt !== null && <Restored noticedAt={restoredAt} />}
        {me && ready && <Refused answers={refused.filter(({ kind }) => kind === "step" || me.role !== "saw")} />}
        {me && ready && !complete && (
          <output className="note">
            {t(
              "Older orders and some stock are still loading. You can quote now, but lists, searches and totals may be incomplete.",
            )}
          </output>
        )}
        {me?.role === "owner" && complete && <MoveOffer />}
      </div>
      {me ? (ready ? children : waiting) : condition !== "connecting" && <SignIn status={status} />}
    </>
  );
}
