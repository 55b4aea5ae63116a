import "./job.css";
import { lazy, Suspense, useMemo, useState, type ReactNode } from "react";
import { t } from "../../../words/t";
import { useIncoming } from "../../parts/import/use-incoming";
import { UndoButtons } from "../../kit/controls/UndoButtons";
import { hasAngleCells } from "../../parts/columns/angle-columns";
import { EMPTY_DRAFT, readDraft } from "../../parts/job/draft";
import type { JobList } from "./JobImport";
import { JobInputs } from "./JobInputs";
import { JobPlan } from "./JobPlan";
import { sectionsOf, type Sections } from "../../parts/job/section";
import { editJob, setHistory, useJob } from "../../parts/job/store";

// These bring the database or the file readers with them.
const JobImport = lazy(() => import("./JobImport"));
const SavedJobs = lazy(() => import("./SavedJobs"));
const MakeQuote = lazy(() => import("./MakeQuote"));

/** One cut list, solved as it is typed. It needs no products, stock or prices. */
export default function JobScreen(): ReactNode {
  const history = useJob();
  const { draft, chosen, example } = history.present;
  const { stock, pieces, parameters, cut, section } = draft;
  const angled = pieces.some(hasAngleCells);
  // The unit is left out, and the name counts only by its section, so that changing them starts no needless search.
  const sectionKey = JSON.stringify(sectionsOf(angled ? draft.name : "", section));
  const sections = useMemo(() => JSON.parse(sectionKey) as Sections, [sectionKey]);
  const read = useMemo(
    () => readDraft({ name: "", stock, pieces, parameters, cut, section }, sections),
    [stock, pieces, parameters, cut, section, sections],
  );
  const [dialog, open] = useState<JobList | "saved" | "quote" | null>(null);
  const close = (): void => open(null);
  useIncoming((input) => open({ kind: "cuts", input }));
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Cut list")}</h1>
        <input
          aria-label={t("Product or job name")}
          placeholder={t("Product or job name")}
          value={draft.name}
          onChange={(event) => editJob({ name: event.target.value }, "name")}
        />
        {example && <span className="badge">{t("An example: type over it, or clear it")}</span>}
        <div className="row push">
          <UndoButtons history={history} onChange={setHistory} />
          <button type="button" onClick={() => editJob(EMPTY_DRAFT)}>
            {t("Clear")}
          </button>
          <button type="button" onClick={() => open("saved")}>
            {t("Save or open…")}
          </button>
          <button type="button" disabled={!read.job?.pieces.length} onClick={() => open("quote")}>
            {t("Make a quote…")}
          </button>
        </div>
      </div>
      <div className="split job-split">
        <JobInputs draft={draft} read={read} sections={sections} onImport={open} />
        <JobPlan name={draft.name} read={read} chosen={chosen} />
      </div>
      <Suspense>
        {dialog === "saved" && <SavedJobs onClose={close} />}
        {dialog === "quote" && <MakeQuote onClose={close} />}
        {typeof dialog === "object" && dialog && <JobImport {...dialog} onClose={close} />}
      </Suspense>
    </div>
  );
}
