import type { ReactNode } from "react";
import type { ProductHistory } from "../../../workshop/advice/history";

/** The advice that follows that on lengths and offcuts. */
export function OtherCards({ history }: { history: ProductHistory }): ReactNode {
  return <p className="muted">{history.product.name}</p>;
}
