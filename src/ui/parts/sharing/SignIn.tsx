import type { ReactNode } from "react";
import type { Status } from "../../../sync/status";
import { t } from "../../../words/t";
import { client } from "./client";
import { Form, Input } from "./Form";
import { Unsent } from "./Unsent";

export function SignIn({ status }: { status: Status }): ReactNode {
  return (
    <div className="page entrance">
      {status.condition === "revoked" && (
        <p className="note bad" role="alert">
          {t(
            "This tablet is no longer paired with the workshop. Ask the owner for a new code, and scan it with the camera.",
          )}
        </p>
      )}
      <Unsent status={status} />
      {status.hasOwner ? (
        <Form
          title={t("Sign in")}
          action={t("Sign in")}
          onSubmit={({ email = "", password = "" }) => client().signIn({ email, password })}
        >
          <Input label={t("E-mail")} name="email" type="email" autoComplete="username" />
          <Input label={t("Password")} name="password" type="password" autoComplete="current-password" />
          <p className="muted small">
            {t(
              "New here, or forgotten your password? Ask the workshop's owner for a link. A tablet scans a code instead.",
            )}
          </p>
        </Form>
      ) : (
        <section className="card stack">
          <h1>{t("This workshop has no owner yet")}</h1>
          <p>{t("Open the link that the server printed when it started. It makes you the owner.")}</p>
        </section>
      )}
    </div>
  );
}
