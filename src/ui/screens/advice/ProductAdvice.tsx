import type { ReactNode } from "react";
import { historyOf } from "../../../workshop/advice/history";
import { dayOf } from "../../../workshop/ids";
import { useLive, workshop } from "../../parts/records/database";
import { OtherCards } from "./OtherCards";

export function ProductAdvice({ id }: { id: string }): ReactNode {
  const history = useLive(() => workshop.read((store) => historyOf(store, id, dayOf(Date.now()))), [id]);
  return history && <OtherCards history={history} />;
}
