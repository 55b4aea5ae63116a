import "./sharing.css";
import { useEffect, type ReactNode } from "react";
import { useLocation } from "wouter";
import { JOIN_HASH } from "../../../sync/protocol";
import type { Status } from "../../../sync/status";
import { t } from "../../../words/t";
import { attempt } from "../../kit/common/notices";
import { Empty } from "../../kit/controls/Empty";
import { Join } from "./Join";
import { MoveOffer } from "./SharedData";
import { useSharing } from "./sharing";
import { SignIn } from "./SignIn";
import { Refused, Unsent } from "./Unsent";

const TROUBLES: Partial<Record<Status["condition"], string>> = {
  outdated: t(
    "Nothing is sent or fetched meanwhile, and what is unsent is kept. Press “Update and reload” if it shows, or else reload.",
  ),
  "disk-full": t("Tell the workshop's owner. Drafts and sawing go on, and are sent when there is room."),
  failed: t("This device is not in step with the server, and keeps trying. What is unsent is kept."),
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
  const { condition, message, me, ready, complete, refused } = status;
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
          hint={t("This device has yet to fetch the workshop. It keeps trying.")}
        />
      ) : (
        <Empty title={t("Fetching the workshop…")} hint={t("Stock and open work come first.")} />
      )}
      <Unsent status={status} />
    </div>
  );
  return (
    <>
      <div className="banners screen-only">
        {trouble}
        {me && ready && <Refused answers={refused.filter(({ kind }) => kind === "step" || me.role !== "saw")} />}
        {me && ready && !complete && (
          <output className="note">
            {t(
              "Older orders are still coming, and so may be the stock of products that nobody is quoting. Lists, searches and totals may lack them until then.",
            )}
          </output>
        )}
        {me?.role === "owner" && complete && <MoveOffer />}
      </div>
      {me ? (ready ? children : waiting) : condition !== "connecting" && <SignIn status={status} />}
    </>
  );
}
