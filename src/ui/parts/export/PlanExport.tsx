import type { ReactNode } from "react";
import type { Job } from "../../../model/job";
import { writeJobFile } from "../../../model/job-file";
import { planOf, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import { download } from "../../kit/common/download";
import { useFormat } from "../../kit/common/format";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "./tables";

const writers = (): Promise<typeof import("../../../files/write/tables")> => import("../../../files/write/tables");

export function PlanExport({ job, patterns }: { job: Job; patterns: Pattern[] }): ReactNode {
  const format = useFormat();
  const name = job.name || t("Cut list");
  const items = [
    ...tableItems(t("Plan"), t("{name} plan", { name }), format, async () => [
      (await writers()).planTable([{ job, plan: planOf(job, "", patterns) }], format.unit),
    ]),
    ...tableItems(t("Pieces"), t("{name} pieces", { name }), format, async () =>
      (await writers()).jobTables(job, format.unit),
    ),
    {
      label: t("Drawing as SVG"),
      run: async () => download(`${name}.svg`, (await import("./svg")).drawingFile(job, patterns, format)),
    },
    { label: t("Job file"), run: () => download(`${name}.json`, new Blob([writeJobFile(job)])) },
  ];
  return <Menu label={t("Export")} items={items} />;
}
