import type { ReactNode } from "react";
import { t } from "../../words/t";
import { attempt } from "../kit/common/notices";
import { useRole } from "../parts/sharing/sharing";
import { useOffline } from "./offline";

const WORDS = {
  preparing: t("Preparing offline use…"),
  ready: t("Ready offline"),
  insecure: t("Not ready offline: needs HTTPS"),
  failed: t("Not ready offline: reload when online"),
};

export function OfflineStatus(): ReactNode {
  const { status } = useOffline();
  const isTrouble = status === "insecure" || status === "failed";
  // In a shared workshop's office, the server's status needs the room.
  const isShown = (useRole() ?? "saw") === "saw" || isTrouble;
  return isShown && <output className={isTrouble ? "badge warn" : "muted small"}>{WORDS[status]}</output>;
}

export function UpdateButton(): ReactNode {
  const { update } = useOffline();
  return (
    update && (
      <button type="button" className="primary" onClick={() => attempt(update)}>
        {t("Update and reload")}
      </button>
    )
  );
}
