import type { ReactNode } from "react";
import type { Job } from "../../../model/job";
import { hasMitres } from "../../../model/mitre";
import { sumBy } from "../../../model/sum";
import { t } from "../../../words/t";
import { rich } from "../../kit/common/rich";

/** Where a plan does less for its mitres than one might think. `askDepth` says where the depth is entered. */
export function MitreNotes({ job, askDepth }: { job: Job; askDepth: ReactNode }): ReactNode {
  const blanks = (compound: boolean): number =>
    sumBy(job.pieces, ({ later, quantity }) => (later && Boolean(later.compound) === compound ? quantity : 0));
  const [compound, crosswise] = [blanks(true), blanks(false)];
  return (
    <>
      {hasMitres(job) && !job.section?.depth && (
        <p className="note warn">
          {rich("Nothing is nested, since the section’s depth is not known. {askDepth}", { askDepth })}
        </p>
      )}
      {hasMitres(job) && job.section?.plane && <p className="note">{t("The slanted cuts lie across the flanges.")}</p>}
      {hasMitres(job) && !!job.section?.depth && job.section.turns !== "all" && (
        <p className="note">
          {t(
            "It matters which way round this section lies, and a piece’s picture does not show that. Tell the saw in its mark or note, as in “web on the long edge”.",
          )}
        </p>
      )}
      {compound > 0 && (
        <p className="note">
          {t(
            "{count, plural, one {# piece has} other {# pieces have}} a compound mitre: sawn square at the overall length, and mitred afterwards. A quote prices those cuts, but the plan does not count them.",
            { count: compound },
          )}
        </p>
      )}
      {crosswise > 0 && (
        <p className="note">
          {job.section?.plane
            ? t(
                "A bar lies one way on the saw, so {count, plural, one {# piece} other {# pieces}} mitred across the web will be sawn square and mitred afterwards. A quote prices those cuts, but the plan does not count them.",
                { count: crosswise },
              )
            : t(
                "A bar lies one way on the saw, so {count, plural, one {# piece} other {# pieces}} mitred across the flanges will be sawn square and mitred afterwards. A quote prices those cuts, but the plan does not count them.",
                { count: crosswise },
              )}
        </p>
      )}
    </>
  );
}
