import { useEffect, useRef, type ReactNode } from "react";
import type { ListKind } from "../../files/lines";
import type { Reading } from "../../files/read/reading";
import { useFormat } from "../common/format";
import { DataTable, type Column } from "../controls/DataTable";
import { Corrections } from "./Corrections";
import { lineColumns } from "./line-columns";
import { RetypeRow } from "./RetypeRow";
import type { Preview } from "./use-reading";

interface ListPreviewProps<Kind extends ListKind> {
  name: string;
  preview: Preview<Kind>;
  children: ReactNode;
}

function Question({ preview }: { preview: Preview<ListKind> }): ReactNode {
  const { questions } = preview.reading;
  const [question] = questions;
  const ref = useRef<HTMLFieldSetElement>(null);
  // The question takes the focus, not an answer: a hasty Enter must not answer it.
  useEffect(() => ref.current?.focus(), [question?.id]);
  if (!question) return null;
  return (
    <fieldset ref={ref} className="note warn stack" tabIndex={-1} aria-label="Question">
      <strong>{question.text}</strong>
      <div className="row">
        {question.options.map(({ label, choices }) => (
          <button key={label} type="button" onClick={() => preview.correct(choices)}>
            {label}
          </button>
        ))}
        {questions.length > 1 && <span className="push">{questions.length - 1} more to answer</span>}
      </div>
    </fieldset>
  );
}

export function ListPreview<Kind extends ListKind>({ name, preview, children }: ListPreviewProps<Kind>): ReactNode {
  const format = useFormat();
  const { kind, lines, skipped, notices } = preview.reading;
  const leftOut: Column<Reading["skipped"][number]>[] = [
    { heading: "Row", figure: true, cell: ({ row }) => row },
    { heading: "Text", cell: (row) => <RetypeRow preview={preview} {...row} /> },
    { heading: "Why it is left out", cell: ({ reason }) => reason },
  ];
  return (
    <div className="list-preview stack" aria-busy={preview.busy}>
      <div className="row">
        <strong>{name}</strong>
        <span className={lines.length > 0 ? "badge good" : "badge bad"}>{format.count(lines.length, "row")} taken</span>
        {skipped.length > 0 && <span className="badge warn">{format.count(skipped.length, "row")} left out</span>}
      </div>
      <Question preview={preview} />
      {notices.length > 0 && <p className="note">{notices.join("\n")}</p>}
      <Corrections preview={preview} />
      {skipped.length > 0 && (
        <section>
          <h3>Rows left out</h3>
          <DataTable label="Rows left out" columns={leftOut} rows={skipped} keyOf={(_, at) => `${at}`} />
        </section>
      )}
      {lines.length > 0 && (
        <section>
          <h3>Rows taken</h3>
          <DataTable label="Rows taken" columns={lineColumns(kind, format)} rows={lines} keyOf={(_, at) => `${at}`} />
        </section>
      )}
      <div className="import-actions row">{children}</div>
    </div>
  );
}
