import type { ReactNode } from "react";
import { jobTables, planTable } from "../../../files/write/tables";
import type { Job } from "../../../model/job";
import { writeJobFile } from "../../../model/job-file";
import { planOf, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import { download } from "../../kit/common/download";
import { useFormat } from "../../kit/common/format";
import { Menu } from "../../kit/controls/Menu";
import { drawingFile } from "./svg";
import { tableItems } from "./tables";

export function PlanExport({ job, patterns }: { job: Job; patterns: Pattern[] }): ReactNode {
  const format = useFormat();
  const name = job.name || t("Cut list");
  const items = [
    ...tableItems(t("Plan"), `${name} plan`, format, () => [
      planTable([{ job, plan: planOf(job, "", patterns) }], format.unit),
    ]),
    ...tableItems(t("Pieces"), `${name} pieces`, format, () => jobTables(job, format.unit)),
    { label: t("Drawing as SVG"), run: () => download(`${name}.svg`, drawingFile(job, patterns, format)) },
    { label: t("Job file"), run: () => download(`${name}.json`, new Blob([writeJobFile(job)])) },
  ];
  return <Menu label={t("Export")} items={items} />;
}
