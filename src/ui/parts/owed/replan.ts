import { t } from "../../../words/t";
import { replanWork, type Replanning } from "../../../workshop/saw/planning";
import { notify } from "../../kit/common/notices";
import { workshop } from "../records/database";
import { IN_WORKERS } from "../records/solving";
import { useTicks } from "./ticks";

/** Plans what a work owes. Throws if the stock cannot give all of it; what it can give is planned. */
export async function replan(workId: string, how: Pick<Replanning, "all" | "buy"> = {}): Promise<void> {
  const keep = useTicks.getState().ticked.map(({ bundleId }) => bundleId);
  const left = await replanWork(workshop, workId, { ...IN_WORKERS, ...how, keep });
  if (left > 0) {
    throw new Error(
      t("There is no free bar for {left, plural, one {# piece} other {# pieces}}. The office has to find steel.", {
        left,
      }),
    );
  }
  notify(t("Replanned. Every piece has a bar again."));
}
