import type { ReactNode } from "react";
import type { CommandName } from "../../../workshop/commands";
import { useMay } from "./sharing";

interface MayProps {
  /** The command that its controls send. */
  send: CommandName;
  /** For fields, whose values are still of use: they are shown, and disabled. */
  readable?: boolean;
  children: ReactNode;
}

/** Leaves out the controls that this person's role cannot use. */
export function May({ send, readable = false, children }: MayProps): ReactNode {
  if (useMay(send)) return children;
  return (
    readable && (
      <fieldset disabled style={{ display: "contents" }}>
        {children}
      </fieldset>
    )
  );
}
