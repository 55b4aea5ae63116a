import { lazy, Suspense, useState, type ReactNode } from "react";
import type { Job } from "../../../model/job";
import { t } from "../../../words/t";
import type { HandJob, HandPlan } from "./HandEditor";

const HandEditor = lazy(() => import("./HandEditor"));

interface HandButtonProps extends HandJob {
  /** Gets the job as it was when the editor opened, since the patterns index its rows. */
  onApply: (plan: HandPlan & { job: Job }) => unknown;
}

export function HandButton({ onApply, ...now }: HandButtonProps): ReactNode {
  const [opened, open] = useState<typeof now | null>(null);
  return (
    <>
      <button type="button" onClick={() => open(now)}>
        {t("Change by hand")}
      </button>
      {opened && (
        <Suspense>
          <HandEditor
            {...opened}
            onApply={(plan) => onApply({ ...plan, job: opened.job })}
            onClose={() => open(null)}
          />
        </Suspense>
      )}
    </>
  );
}
