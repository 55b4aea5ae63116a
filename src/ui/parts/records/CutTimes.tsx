import "./records.css";
import { useMemo, useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { t } from "../../../words/t";
import type { Sawing } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { attempt } from "../../kit/common/notices";
import { numberCodec } from "../../kit/controls/codecs";
import { Faults } from "../../kit/controls/Faults";
import { bundleSizeColumn } from "../columns/columns";
import { Grid } from "../../kit/grid/Grid";
import { faultsOf, isBlank, type Draft, type GridColumn } from "../../kit/grid/sheet";
import { useOwnWrites } from "./use-own-writes";

type Times = Sawing["cutSeconds"] | undefined;
type Row = { size: number; seconds: number };

const rowsOf = (times: Times): Draft<Row>[] =>
  Object.entries(times ?? {}).map(([size, seconds]) => ({ size: Number(size), seconds }));

interface CutTimesProps {
  times: Times;
  /** With no rows, the workshop's times hold. */
  optional: boolean;
  onChange: (times: Times) => Promise<unknown>;
}

/** The bundles that the saw can hold, and how long a cut through each takes. Stored whenever it is whole. */
export function CutTimes({ times, optional, onChange }: CutTimesProps): ReactNode {
  const format = useFormat();
  const [rows, setRows] = useState(() => rowsOf(times));
  const wrote = useOwnWrites(JSON.stringify(times ?? null), () => setRows(rowsOf(times)));
  const columns = useMemo((): GridColumn<Row>[] => {
    const codec = numberCodec(format, { most: 86_400 });
    return [
      bundleSizeColumn(format),
      { key: "seconds", heading: t("Seconds per cut"), codec, width: "1fr", missing: t("Enter a time") },
    ];
  }, [format]);

  function read(typed: Draft<Row>[]): { next: Times; faults: string[] } {
    const used = typed.filter((row) => !isBlank(columns, row)) as Row[];
    if (optional && used.length === 0) return { next: undefined, faults: [] };
    const next = Object.fromEntries(used.map(({ size, seconds }) => [size, seconds]));
    const faults = faultsOf(t("Bundles"), columns, typed);
    if (!(1 in next)) faults.push(t("Give the time for a single bar"));
    if (new Set(used.map(({ size }) => size)).size < used.length) faults.push(t("A size is listed twice"));
    return { next, faults };
  }

  function change(typed: Draft<Row>[]): void {
    setRows(typed);
    const { next, faults } = read(typed);
    if (faults.length > 0) return;
    wrote(JSON.stringify(next ?? null));
    attempt(() => onChange(next));
  }

  return (
    <div className="cut-times">
      <p className="muted small">
        {t("The bundle sizes that the saw can take.")} {optional && t("With no rows, those in Settings apply.")}
      </p>
      <Grid label={t("Bundles")} columns={columns} rows={rows} maxRows={LIMITS.bundleSize} onChange={change} />
      <Faults title={t("Not saved until this is put right")} faults={read(rows).faults} />
    </div>
  );
}
