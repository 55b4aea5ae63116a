import { Fragment, type ReactNode } from "react";
import { said } from "../../../words/t";

/** A character that is never text. */
const SLOT = "\uFDD1";

/** As `t`, for a message whose values may be elements: `rich("See {link}.", { link: <a … /> })`. */
export function rich(message: string, values: Record<string, ReactNode>): ReactNode {
  const slots = Object.entries(values).map(([name, value]): [string, string | number] => [
    name,
    typeof value === "number" ? value : typeof value === "string" ? value.replaceAll(SLOT, "") : SLOT + name + SLOT,
  ]);
  return said(message, Object.fromEntries(slots))
    .split(SLOT)
    .map((part, at) => <Fragment key={at}>{at % 2 ? values[part] : part}</Fragment>);
}
