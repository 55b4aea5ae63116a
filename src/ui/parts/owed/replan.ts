import { t } from "../../../words/t";
import { replanWork, type Replanning } from "../../../workshop/saw/planning";
import { notify } from "../../kit/common/notices";
import { workshop } from "../records/database";
import { IN_WORKERS } from "../records/solving";

/** Plans what a work owes. Throws if the stock cannot give all of it; what it can give is planned. */
export async function replan(workId: string, how: Pick<Replanning, "all" | "buy"> = {}): Promise<void> {
  const left = await replanWork(workshop, workId, { ...IN_WORKERS, ...how });
  if (left > 0)
    throw new Error(
      t("No free bar holds {left} of the pieces. They stay owed until the office finds steel.", { left }),
    );
  notify(t("What was owed is planned again."));
}
