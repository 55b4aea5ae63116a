import { useCallback, useEffect, useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { codeOf } from "../../../sync/api";
import type { Ticket, TicketKind } from "../../../sync/protocol";
import { t } from "../../../words/t";
import { messageOf } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Empty } from "../../kit/controls/Empty";
import { client, ROLE_NAMES } from "./client";
import { Form, Input, NewPassword } from "./Form";
import { useSharing } from "./sharing";

const WORDS: Record<TicketKind, { title: string; action: string }> = {
  owner: { title: t("Become this workshop's owner"), action: t("Create my account") },
  invitation: { title: t("Join the workshop"), action: t("Create my account") },
  tablet: { title: t("Pair this tablet"), action: t("Use this tablet at the saw") },
  password: { title: t("Choose a new password"), action: t("Save and sign in") },
};

const PASSING_FAULTS = ["offline", "unavailable", "too-frequent"];

/** Where every one-time link leads. */
export function Join({ token }: { token: string }): ReactNode {
  const [, go] = useLocation();
  const me = useSharing(({ status }) => status?.me);
  const [ticket, setTicket] = useState<Ticket | Error>();
  const look = useCallback(() => client().api.call("ticket", { token }).then(setTicket, setTicket), [token]);
  useEffect(() => void look(), [look]);
  if (ticket === undefined) return null;
  if (ticket instanceof Error) {
    const mayPass = PASSING_FAULTS.includes(codeOf(ticket) ?? "");
    return (
      <Empty
        title={mayPass ? t("This link cannot be checked just now") : t("This link does not work")}
        hint={messageOf(ticket)}
      >
        {mayPass && <Action run={look}>{t("Try again")}</Action>}
        <Link href="/">{t("Go to the workshop")}</Link>
      </Empty>
    );
  }
  const { kind, name, role } = ticket;

  async function join(fields: Record<string, string>): Promise<void> {
    await client().join({ ...fields, token });
    go(role === "saw" ? "/saw" : "/quotes", { replace: true });
  }

  return (
    <div className="page entrance">
      <Form {...WORDS[kind]} onSubmit={join}>
        {kind === "invitation" && <p>{t("Your role: {role}.", { role: ROLE_NAMES[role] })}</p>}
        {kind === "password" && <p>{t("This is for the account of {name}.", { name })}</p>}
        {kind === "tablet" && (
          <p>
            {t("It will be known as “{name}”. It stays signed in, shows the saw's work, and gets no prices.", { name })}
          </p>
        )}
        {(kind === "owner" || kind === "invitation") && (
          <>
            <Input
              label={t("Your name")}
              name="name"
              autoComplete="name"
              maxLength={80}
              defaultValue={kind === "owner" ? "" : name}
              help={t("Shown in the history beside your changes.")}
            />
            <Input
              label={t("E-mail")}
              name="email"
              type="email"
              autoComplete="username"
              help={t("You sign in with it. No mail is sent.")}
            />
          </>
        )}
        {kind !== "tablet" && <NewPassword label={t("Password")} />}
        {me && <p className="note warn">{t("This signs {name} out of this browser.", { name: me.name })}</p>}
      </Form>
    </div>
  );
}
