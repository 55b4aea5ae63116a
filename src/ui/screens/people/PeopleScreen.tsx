import "./people.css";
import { useCallback, useEffect, useState, type ReactNode } from "react";
import type { IssuedTicket, Replies, Ticket } from "../../../sync/protocol";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { attempt, messageOf } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { FormDialog } from "../../kit/controls/FormDialog";
import { Select } from "../../kit/controls/Select";
import { client, ROLE_NAMES } from "../../parts/sharing/client";
import { useSharing } from "../../parts/sharing/sharing";
import { NewTicket, TicketDialog } from "./Tickets";

type Member = Replies["people"]["people"][number];

const REFRESH_MS = 3000;
const KINDS: Record<Ticket["kind"], string> = {
  owner: t("Owner's link"),
  invitation: t("Invitation"),
  tablet: t("Pairing code"),
  password: t("New password"),
};

export default function PeopleScreen(): ReactNode {
  const format = useFormat();
  const { api } = client();
  const myId = useSharing(({ status }) => status?.me?.id);
  const isOffline = useSharing(({ status }) => status?.condition === "offline");
  const [list, setList] = useState<Replies["people"] | null>(null);
  const [fault, setFault] = useState("");
  const [adding, add] = useState<"invitation" | "tablet" | null>(null);
  const [issued, show] = useState<IssuedTicket | null>(null);
  const [leaving, askToRemove] = useState<Member | null>(null);
  const refresh = useCallback(
    () =>
      api.call("people", {}).then(
        (answer) => (setList(answer), setFault("")),
        (error: unknown) => setFault(messageOf(error)),
      ),
    [api],
  );
  useEffect(() => {
    if (isOffline) return undefined;
    void refresh();
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [refresh, isOffline]);

  /** A change to oneself changes what this device may see. */
  const after = async ({ id }: Member): Promise<void> => (id === myId ? client().reconnect() : refresh());
  const issue = (ticket: IssuedTicket): Promise<void> => refresh().then(() => show(ticket));

  const name: Column<Member> = {
    heading: t("Name"),
    cell: (one) => (
      <>
        {one.id === myId ? t("{name} (you)", { name: one.name }) : one.name}
        {one.email && <div className="muted small email">{one.email}</div>}
      </>
    ),
  };
  const seen: Column<Member> = {
    heading: t("Last seen"),
    cell: ({ seenAt }) => (seenAt ? format.moment(seenAt) : t("Never")),
  };
  const actions: Column<Member> = {
    heading: t("Actions"),
    unseen: true,
    figure: true,
    cell: (one) =>
      one.id !== myId && (
        <>
          {!one.tablet && (
            <Action className="quiet" run={() => api.call("reset-password", { id: one.id }).then(issue)}>
              {t("New password…")}
            </Action>
          )}
          <button type="button" className="quiet" onClick={() => askToRemove(one)}>
            {one.tablet ? t("Revoke…") : t("Remove…")}
          </button>
        </>
      ),
  };
  const role: Column<Member> = {
    heading: t("Role"),
    cell: (one) => (
      <Select
        bare
        label={t("Role of {name}", { name: one.name })}
        options={ROLE_NAMES}
        value={one.role}
        onChange={(next) => attempt(() => api.call("set-role", { id: one.id, role: next }).then(() => after(one)))}
      />
    ),
  };
  const links: Column<Ticket>[] = [
    { heading: t("Name"), cell: (ticket) => ticket.name },
    { heading: t("Link"), cell: ({ kind }) => KINDS[kind] },
    { heading: t("Role"), cell: (ticket) => ROLE_NAMES[ticket.role] },
    { heading: t("Expires"), cell: ({ expiresAt }) => format.moment(expiresAt) },
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: ({ id }) => (
        <Action className="quiet" run={() => api.call("withdraw-ticket", { id }).then(refresh)}>
          {t("Withdraw")}
        </Action>
      ),
    },
  ];
  const [tablets, people] = [true, false].map((is) => list?.people.filter(({ tablet }) => tablet === is) ?? []);
  const keyOf = ({ id }: { id: string }): string => id;

  return (
    <div className="page people">
      <div className="row">
        <h1>{t("People")}</h1>
        <button type="button" className="push" onClick={() => add("tablet")}>
          {t("Pair a tablet…")}
        </button>
        <button type="button" className="primary" onClick={() => add("invitation")}>
          {t("Invite someone…")}
        </button>
      </div>
      {(isOffline || fault) && (
        <p className="note warn">{fault || t("Managing people needs the server, which cannot be reached.")}</p>
      )}
      {list && (
        <>
          <section className="card stack">
            <h2>{t("Accounts")}</h2>
            <DataTable label={t("Accounts")} rows={people!} keyOf={keyOf} columns={[name, role, seen, actions]} />
          </section>
          <section className="card stack">
            <h2>{t("Tablets")}</h2>
            {tablets!.length > 0 ? (
              <DataTable label={t("Tablets")} rows={tablets!} keyOf={keyOf} columns={[name, seen, actions]} />
            ) : (
              <p className="muted">{t("None yet. Pair the saw's tablet, and released jobs appear on it at once.")}</p>
            )}
          </section>
          {list.tickets.length > 0 && (
            <section className="card stack">
              <h2>{t("Unused links")}</h2>
              <DataTable label={t("Unused links")} rows={list.tickets} keyOf={keyOf} columns={links} />
            </section>
          )}
        </>
      )}
      {adding && <NewTicket kind={adding} onIssued={issue} onClose={() => add(null)} />}
      {issued && !adding && (
        <TicketDialog
          ticket={issued}
          isOpen={list?.tickets.some(({ id }) => id === issued.id) ?? true}
          onClose={() => show(null)}
        />
      )}
      {leaving && (
        <FormDialog
          title={
            leaving.tablet ? t("Revoke {name}?", { name: leaving.name }) : t("Remove {name}?", { name: leaving.name })
          }
          action={leaving.tablet ? t("Revoke access") : t("Remove the account")}
          onSubmit={() => api.call("remove-person", { id: leaving.id }).then(refresh)}
          onClose={() => askToRemove(null)}
        >
          <p>
            {leaving.tablet
              ? t(
                  "It is signed out at once. It keeps the steps that it has not sent, and sends them if it is paired again.",
                )
              : t(
                  "They are signed out at once, and need a new invitation to come back. What they did stays in the history.",
                )}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
