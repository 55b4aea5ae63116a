import { useMemo, type ReactNode } from "react";
import type { Sawn } from "../../../model/bar";
import type { Job } from "../../../model/job";
import { hasMitres } from "../../../model/mitre";
import { barCount, sawnOf, type Pattern } from "../../../model/plan";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { describeBars, describeBundles, describePieces } from "../drawing/describe";

type Row = Pattern & Sawn & { number: number };

export function PlanTable({ job, patterns }: { job: Job; patterns: readonly Pattern[] }): ReactNode {
  const format = useFormat();
  const rows = useMemo(
    () => patterns.map((pattern, at): Row => ({ ...pattern, ...sawnOf(job, pattern), number: at + 1 })),
    [job, patterns],
  );
  const length = (heading: string, of: (row: Row) => number): Column<Row> => ({
    heading,
    figure: true,
    sortBy: of,
    cell: (row) => (of(row) > 0 ? format.length(of(row)) : "–"),
  });
  const columns: Column<Row>[] = [
    { heading: t("No."), figure: true, sortBy: (row) => row.number, cell: (row) => row.number },
    { heading: t("Bars"), figure: true, sortBy: barCount, cell: (row) => describeBars(job, row, format) },
    { heading: t("Bundles"), cell: (row) => describeBundles(row, format) },
    { heading: t("Pieces from each bar, in sawing order"), cell: (row) => describePieces(job, row, format) },
    length(hasMitres(job) ? t("Kerfs, wedges and head trim") : t("Kerfs and head trim"), (row) => row.loss),
    length(t("Scrap"), (row) => (row.kept ? 0 : row.rest)),
    length(t("Offcut"), (row) => (row.kept ? row.rest : 0)),
  ];
  return <DataTable label={t("Patterns")} columns={columns} rows={rows} keyOf={(row) => String(row.number)} />;
}
