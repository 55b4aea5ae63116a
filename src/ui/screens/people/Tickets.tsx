import { useState, type ReactNode } from "react";
import type { IssuedTicket } from "../../../sync/protocol";
import type { Role } from "../../../workshop/roles";
import { useFormat } from "../../kit/common/format";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { Dialog } from "../../kit/controls/Dialog";
import { FormDialog } from "../../kit/controls/FormDialog";
import { QrCode } from "../../kit/controls/QrCode";
import { Select } from "../../kit/controls/Select";
import { client, ROLE_NAMES } from "../../parts/sharing/client";
import { Input } from "../../parts/sharing/Form";

const MAY: Record<Role, string> = {
  owner: "Does everything, and alone changes people, settings and backups.",
  planner: "Quotes, keeps the stock, buys, plans the day and works the saw.",
  agent: "Quotes and takes orders, and reads the stock.",
  saw: "Sees the saw's work only, and no prices.",
};

interface NewTicketProps {
  kind: "invitation" | "tablet";
  onIssued: (ticket: IssuedTicket) => unknown;
  onClose: () => void;
}

export function NewTicket({ kind, onIssued, onClose }: NewTicketProps): ReactNode {
  const isTablet = kind === "tablet";
  const [name, setName] = useState(isTablet ? "Saw" : "");
  const [role, setRole] = useState<Role>("agent");
  const { api } = client();
  return (
    <FormDialog
      title={isTablet ? "Pair a tablet" : "Invite someone"}
      action={isTablet ? "Show the code" : "Make the link"}
      onSubmit={() =>
        (isTablet ? api.call("pair-tablet", { name }) : api.call("invite", { name, role })).then(onIssued)
      }
      onClose={onClose}
    >
      <Input label="Name" value={name} maxLength={80} autoComplete="off" onText={setName} />
      {!isTablet && <Select label="Role" options={ROLE_NAMES} value={role} onChange={setRole} />}
      <p className="muted">{MAY[isTablet ? "saw" : role]}</p>
    </FormDialog>
  );
}

interface TicketDialogProps {
  ticket: IssuedTicket;
  /** It has been neither used nor withdrawn, and has not expired. */
  isOpen: boolean;
  onClose: () => void;
}

/** The only time that a link is shown. */
export function TicketDialog({
  ticket: { kind, name, link, expiresAt },
  isOpen,
  onClose,
}: TicketDialogProps): ReactNode {
  const format = useFormat();
  const isTablet = kind === "tablet";
  const isLocal = /^(localhost|127\.|\[::1\])/.test(new URL(link).hostname);
  const copy = (): Promise<void> => navigator.clipboard.writeText(link).then(() => notify("The link is copied."));
  return (
    <Dialog title={isTablet ? `Scan this with ${name}` : `Give this link to ${name}`} onClose={onClose}>
      {isOpen ? (
        <>
          {isTablet && (
            <div className="pairing">
              <QrCode text={link} />
            </div>
          )}
          <Input
            label="Link"
            value={link}
            readOnly
            help={`It works once, until ${format.moment(expiresAt)}.`}
            onFocus={(event) => event.target.select()}
          />
          {isLocal && (
            <p className="note warn">
              This address works only on the server's own computer. For another device, open sawplan by the server's
              name on the network, and make the link there.
            </p>
          )}
        </>
      ) : (
        <output className="note">It has been used, or has expired.</output>
      )}
      <div className="row">
        {isOpen && isSecureContext && <Action run={copy}>Copy the link</Action>}
        <button type="button" className="primary push" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
