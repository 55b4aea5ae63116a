import "./sharing.css";
import { useState, type ReactNode } from "react";
import type { Status } from "../../../sync/status";
import { t } from "../../../words/t";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Dialog } from "../../kit/controls/Dialog";
import { FormDialog } from "../../kit/controls/FormDialog";
import { client, ROLE_NAMES } from "./client";
import { Input, NewPassword } from "./Form";
import { useSharing } from "./sharing";
import { Unsent } from "./Unsent";

const CONDITIONS: Record<Status["condition"], [words: string, tone: string, meaning: string]> = {
  connecting: [t("Connecting…"), "", t("This device is catching up with the server.")],
  online: [t("Synced"), "good", t("Everyone's changes show here as they are made.")],
  offline: [
    t("Offline"),
    "warn",
    t("You can read, draft and saw. Issuing quotes, accepting orders and changing stock need the server."),
  ],
  "signed-out": [t("Signed out"), "warn", ""],
  revoked: [t("Revoked"), "bad", ""],
  outdated: [t("Update needed"), "bad", t("This device and the server run different versions of sawplan.")],
  "disk-full": [t("Server's disk full"), "bad", t("The server cannot save anything until the owner frees some space.")],
  failed: [t("Not synced"), "bad", t("Something has gone wrong, and this device keeps trying.")],
};

function wordsFor({ condition, steps, changes, me }: Status): string {
  const [words] = CONDITIONS[condition];
  if (condition === "online" && steps + changes > 0 && !(steps > 0 && me?.role === "agent")) return t("Sending…");
  if (steps + changes === 0) return words;
  const unsent =
    steps > 0
      ? t("{steps, plural, one {# unsent step} other {# unsent steps}}", { steps })
      : t("{changes, plural, one {# unsent change} other {# unsent changes}}", { changes });
  return `${words} · ${unsent}`;
}

function ChangePassword({ onClose }: { onClose: () => void }): ReactNode {
  const [[current, setCurrent], [password, setPassword]] = [useState(""), useState("")];
  async function change(): Promise<void> {
    await client().api.call("change-password", { current, password });
    await client().reconnect();
    notify(t("Your password is changed."));
  }
  return (
    <FormDialog title={t("Change your password")} action={t("Change password")} onSubmit={change} onClose={onClose}>
      <Input label={t("Current password")} type="password" autoComplete="current-password" onText={setCurrent} />
      <NewPassword label={t("New password")} onText={setPassword} />
    </FormDialog>
  );
}

/** How this device stands with the server. It opens the account. */
export default function Standing(): ReactNode {
  const status = useSharing((sharing) => sharing.status);
  const [opened, open] = useState<"account" | "password" | null>(null);
  if (!status) return null;
  const { me, condition } = status;
  const [, tone, meaning] = CONDITIONS[condition];
  const badge = <output className={`badge sync ${tone}`}>{wordsFor(status)}</output>;
  if (!me) return badge;
  const close = (): void => open(null);
  return (
    <>
      <button type="button" className="quiet standing" aria-haspopup="dialog" onClick={() => open("account")}>
        {badge} <span>{me.name}</span>
      </button>
      {opened === "password" && <ChangePassword onClose={close} />}
      {opened === "account" && (
        <Dialog title={me.name} onClose={close}>
          <p className="muted">{[ROLE_NAMES[me.role], me.email].filter(Boolean).join(" · ")}</p>
          <p>{meaning}</p>
          <Unsent status={status} />
          {me.tablet ? (
            <p className="muted small">{t("This tablet stays signed in until the owner revokes it.")}</p>
          ) : (
            <div className="row">
              <button type="button" onClick={() => open("password")}>
                {t("Change password…")}
              </button>
              <Action className="push" run={() => client().signOut().then(close)}>
                {t("Sign out")}
              </Action>
            </div>
          )}
        </Dialog>
      )}
    </>
  );
}
