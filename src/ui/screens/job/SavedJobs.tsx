import type { ReactNode } from "react";
import { sumBy } from "../../../model/sum";
import { listJobs } from "../../../storage/quotes";
import { t } from "../../../words/t";
import type { SavedJob } from "../../../workshop/store";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Dialog } from "../../kit/controls/Dialog";
import { ask, send, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";
import { currentJob, openJob } from "../../parts/job/store";

async function remove({ id, job }: SavedJob): Promise<void> {
  await send("deleteJob", { id });
  notify(t("The job is deleted."), { label: t("Undo"), run: () => send("saveJob", { job, id }) });
}

export default function SavedJobs({ onClose }: { onClose: () => void }): ReactNode {
  const format = useFormat();
  const { limit, more } = usePaging();
  const jobs = useLive(() => ask(listJobs, { limit }), [limit]);
  const columns: Column<SavedJob>[] = [
    { heading: t("Job@@cut list"), cell: ({ job }) => job.name || t("(no name)") },
    { heading: t("Pieces"), figure: true, cell: ({ job }) => format.number(sumBy(job.pieces, (row) => row.quantity)) },
    { heading: t("Saved on"), cell: ({ savedAt }) => format.moment(savedAt) },
    {
      heading: t("Actions"),
      unseen: true,
      figure: true,
      cell: (saved) => (
        <>
          <button type="button" className="quiet danger" onClick={() => attempt(() => remove(saved))}>
            {t("Delete")}
          </button>{" "}
          <button
            type="button"
            onClick={() => {
              openJob(saved.job);
              onClose();
            }}
          >
            {t("Open")}
          </button>
        </>
      ),
    },
  ];
  return (
    <Dialog title={t("Saved jobs")} wide onClose={onClose}>
      <div className="row">
        <button
          type="button"
          className="primary"
          data-first
          onClick={() => attempt(() => send("saveJob", { job: currentJob() }))}
        >
          {t("Save the job on the screen")}
        </button>
        {jobs?.length === 0 && <span className="muted">{t("None is saved yet.")}</span>}
      </div>
      {jobs && jobs.length > 0 && (
        <DataTable label={t("Saved jobs")} columns={columns} rows={jobs} keyOf={({ id }) => id} all />
      )}
      {more(jobs)}
    </Dialog>
  );
}
