import { useEffect, useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { Ticket, TicketKind } from "../../../sync/protocol";
import { messageOf } from "../../kit/common/notices";
import { Empty } from "../../kit/controls/Empty";
import { client, ROLE_NAMES } from "./client";
import { Form, Input, NewPassword } from "./Form";
import { useSharing } from "./sharing";

const WORDS: Record<TicketKind, { title: string; action: string }> = {
  owner: { title: "Become this workshop's owner", action: "Make my account" },
  invitation: { title: "Join the workshop", action: "Make my account" },
  tablet: { title: "Pair this tablet", action: "Use this tablet at the saw" },
  password: { title: "Choose a new password", action: "Set it and sign in" },
};

/** Where every one-time link leads. */
export function Join({ token }: { token: string }): ReactNode {
  const [, go] = useLocation();
  const me = useSharing(({ status }) => status?.me);
  const [ticket, setTicket] = useState<Ticket | string>();
  useEffect(() => void client().api.call("ticket", { token }).catch(messageOf).then(setTicket), [token]);
  if (ticket === undefined) return null;
  if (typeof ticket === "string") {
    return (
      <Empty title="This link does not work" hint={ticket}>
        <Link href="/">Go to the workshop</Link>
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
        {kind === "invitation" && <p>Your role: {ROLE_NAMES[role]}.</p>}
        {kind === "password" && <p>This is for the account of {name}.</p>}
        {kind === "tablet" && (
          <p>It will be known as “{name}”. It stays signed in, shows the saw's work, and gets no prices.</p>
        )}
        {(kind === "owner" || kind === "invitation") && (
          <>
            <Input
              label="Your name"
              name="name"
              autoComplete="name"
              maxLength={80}
              defaultValue={kind === "owner" ? "" : name}
              help="The history shows it beside what you do."
            />
            <Input
              label="E-mail"
              name="email"
              type="email"
              autoComplete="username"
              help="You sign in with it. No mail is sent."
            />
          </>
        )}
        {kind !== "tablet" && <NewPassword label="Password" />}
        {me && <p className="note warn">{me.name} is signed in on this browser, and will no longer be.</p>}
      </Form>
    </div>
  );
}
