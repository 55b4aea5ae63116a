import "./job.css";
import { useMemo, type ReactNode } from "react";
import { UndoButtons } from "../controls/UndoButtons";
import { EMPTY_DRAFT, readDraft } from "./draft";
import { JobInputs } from "./JobInputs";
import { JobPlan } from "./JobPlan";
import { editJob, setHistory, useJob } from "./store";

/** One cut list, solved as it is typed. It needs no products, stock or prices. */
export default function JobScreen(): ReactNode {
  const history = useJob();
  const { draft, chosen, example } = history.present;
  const { stock, pieces, parameters, cut } = draft;
  // The name and the unit are left out, so that changing them starts no search.
  const read = useMemo(() => readDraft({ name: "", stock, pieces, parameters, cut }), [stock, pieces, parameters, cut]);
  return (
    <div className="page">
      <div className="row">
        <h1>Cut list</h1>
        <input
          aria-label="Product or job name"
          placeholder="Product or job name"
          value={draft.name}
          onChange={(event) => editJob({ name: event.target.value }, "name")}
        />
        {example && <span className="badge">An example: type over it, or clear it</span>}
        <div className="row push">
          <UndoButtons history={history} onChange={setHistory} />
          <button type="button" onClick={() => editJob(EMPTY_DRAFT)}>
            Clear
          </button>
        </div>
      </div>
      <div className="split">
        <JobInputs draft={draft} read={read} />
        <JobPlan read={read} chosen={chosen} />
      </div>
    </div>
  );
}
