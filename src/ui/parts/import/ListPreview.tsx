import type { ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import type { Unread } from "../../../files/order/gather";
import type { Origin, Reading } from "../../../files/read/reading";
import { said, t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Corrections } from "./Corrections";
import { lineColumns, textCell } from "./line-columns";
import { Questions } from "./Questions";
import { RetypeRow } from "./RetypeRow";
import type { Preview } from "./use-reading";

interface ListPreviewProps<Kind extends ListKind> {
  name: string;
  preview: Preview<Kind>;
  children: ReactNode;
}

const MOST_NOTICES = 20;

const UNREAD: Column<Unread>[] = [
  { heading: t("File"), sortBy: ({ file }) => file, cell: ({ file }) => textCell(file) },
  { heading: t("Why it is left out"), sortBy: ({ reason }) => reason, cell: ({ reason }) => reason },
];

export function ListPreview<Kind extends ListKind>({ name, preview, children }: ListPreviewProps<Kind>): ReactNode {
  const format = useFormat();
  const { kind, lines, skipped, notices, unread = [] } = preview.reading;
  const files: Column<Origin>[] = preview.many
    ? [{ heading: t("File"), cell: ({ part }) => textCell(preview.file.sheets[part ?? -1]?.name) }]
    : [];
  const lists = new Set(lines.map(({ part }) => part)).size;
  const leftOut: Column<Reading["skipped"][number]>[] = [
    ...files,
    { heading: t("Row"), figure: true, cell: ({ row }) => row },
    { heading: t("Text"), cell: (row) => <RetypeRow preview={preview} {...row} /> },
    { heading: t("Why it is left out"), cell: ({ reason }) => reason },
  ];
  return (
    <div className="list-preview stack" aria-busy={preview.busy}>
      <div className="row">
        <strong>{name}</strong>
        <span className={lines.length > 0 ? "badge good" : "badge bad"}>
          {t("{count, plural, one {# row} other {# rows}} taken", { count: lines.length })}
        </span>
        {skipped.length > 0 && (
          <span className="badge warn">
            {t("{count, plural, one {# row} other {# rows}} left out", { count: skipped.length })}
          </span>
        )}
        {unread.length > 0 && (
          <span className="badge warn">
            {t("{count, plural, one {# file} other {# files}} left out", { count: unread.length })}
          </span>
        )}
        <span className="muted">
          {preview.many
            ? t("from {count, plural, one {# list} other {# lists}}", { count: lists })
            : said(preview.reading.format ?? "")}
        </span>
      </div>
      <Questions preview={preview} />
      {notices.length > 0 && <p className="note">{notices.slice(0, MOST_NOTICES).join("\n")}</p>}
      <Corrections preview={preview} />
      {unread.length > 0 && (
        <section>
          <h3>{t("Files left out")}</h3>
          <DataTable label={t("Files left out")} columns={UNREAD} rows={unread} keyOf={(_, at) => `${at}`} />
        </section>
      )}
      {skipped.length > 0 && (
        <section>
          <h3>{t("Rows left out")}</h3>
          <DataTable label={t("Rows left out")} columns={leftOut} rows={skipped} keyOf={(_, at) => `${at}`} />
        </section>
      )}
      {lines.length > 0 && (
        <section>
          <h3>{t("Rows taken")}</h3>
          <DataTable
            label={t("Rows taken")}
            columns={[...files, ...lineColumns(kind, format, lines)]}
            rows={lines}
            keyOf={(_, at) => `${at}`}
          />
        </section>
      )}
      <div className="import-actions row">{children}</div>
    </div>
  );
}
