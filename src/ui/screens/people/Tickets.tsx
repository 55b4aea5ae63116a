import { useState, type ReactNode } from "react";
import type { IssuedTicket } from "../../../sync/protocol";
import { t } from "../../../words/t";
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
  owner: t("Can do everything. Only an owner manages people, settings and backups."),
  planner: t("Quotes, keeps the stock, buys, plans the day and works the saw."),
  agent: t("Quotes and takes orders, and can view the stock."),
  saw: t("Sees the saw's work only, and no prices."),
};

interface NewTicketProps {
  kind: "invitation" | "tablet";
  onIssued: (ticket: IssuedTicket) => unknown;
  onClose: () => void;
}

export function NewTicket({ kind, onIssued, onClose }: NewTicketProps): ReactNode {
  const isTablet = kind === "tablet";
  const [name, setName] = useState(isTablet ? t("Saw") : "");
  const [role, setRole] = useState<Role>("agent");
  const { api } = client();
  return (
    <FormDialog
      title={isTablet ? t("Pair a tablet") : t("Invite someone")}
      action={isTablet ? t("Show the code") : t("Create the link")}
      onSubmit={() =>
        (isTablet ? api.call("pair-tablet", { name }) : api.call("invite", { name, role })).then(onIssued)
      }
      onClose={onClose}
    >
      <Input label={t("Name")} value={name} maxLength={80} autoComplete="off" onText={setName} />
      {!isTablet && <Select label={t("Role")} options={ROLE_NAMES} value={role} onChange={setRole} />}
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
  const copy = (): Promise<void> => navigator.clipboard.writeText(link).then(() => notify(t("Link copied.")));
  return (
    <Dialog
      title={isTablet ? t("Scan this with the tablet “{name}”", { name }) : t("Give this link to {name}", { name })}
      onClose={onClose}
    >
      {isOpen ? (
        <>
          {isTablet && (
            <div className="pairing">
              <QrCode text={link} />
            </div>
          )}
          <Input
            label={t("Link")}
            value={link}
            readOnly
            help={t("It works once, until {expiresAt}.", { expiresAt: format.moment(expiresAt) })}
            onFocus={(event) => event.target.select()}
          />
          {isLocal && (
            <p className="note warn">
              {t(
                "This address works only on the server's own computer. For another device, open sawplan by the server's name on the network, and create the link there.",
              )}
            </p>
          )}
        </>
      ) : (
        <output className="note">{t("This link has been used, or has expired.")}</output>
      )}
      <div className="row">
        {isOpen && isSecureContext && <Action run={copy}>{t("Copy the link")}</Action>}
        <button type="button" className="primary push" onClick={onClose}>
          {t("Done")}
        </button>
      </div>
    </Dialog>
  );
}
