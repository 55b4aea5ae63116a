import "./document.css";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { Link } from "wouter";
import { t } from "../../../words/t";
import { download } from "../../kit/common/download";
import { useFormat } from "../../kit/common/format";
import { messageOf } from "../../kit/common/notices";
import { fileNameOf, type Doc } from "./document";
import { SHEETS, type Sheet } from "./flow";
import { layOut } from "./layout";
import { INK, type Mark } from "./marks";
import { Paper } from "./Paper";
import type { Faces } from "./pdf";
import { loadFaces, measurer, paint } from "./type";
import { WORDS } from "./words";

const sheetIn = (locale: string): Sheet => (/-(US|CA|MX|PH)$/.test(locale) ? "letter" : "A4");

function drawn(mark: Mark, key: number): ReactNode {
  if (mark.kind === "group") {
    return (
      <g key={key} role={mark.role}>
        {mark.marks.map(drawn)}
      </g>
    );
  }
  if (mark.kind === "outline") {
    return <polygon key={key} points={mark.points.join(" ")} fill={INK.shade} stroke={INK.text} strokeWidth={0.5} />;
  }
  if (mark.kind === "text") {
    const { x, y, size, bold, ink = INK.text, text } = mark;
    return (
      <text key={key} x={x} y={y} fontSize={size} fontWeight={bold ? "bold" : undefined} fill={ink}>
        {`${text} `}
      </text>
    );
  }
  const { x, y, width, height } = mark;
  const box = { x, y, width, height };
  return mark.kind === "box" ? (
    <rect key={key} {...box} fill={mark.ink} />
  ) : (
    <image key={key} {...box} href={mark.data} />
  );
}

interface DocumentViewProps {
  doc: Doc;
  onClose: () => void;
  /** More for the tool bar. */
  tools?: ReactNode;
}

/** A paper's pages, to read, print or save as a PDF. */
export function DocumentView({ doc, onClose, tools }: DocumentViewProps): ReactNode {
  const sheet = sheetIn(useFormat().locale);
  const [{ faces, fault }, setType] = useState<{ faces?: Faces; fault?: string }>({});
  useEffect(() => {
    loadFaces().then(
      (loaded) => setType({ faces: loaded }),
      (error: unknown) => setType({ fault: messageOf(error) }),
    );
  }, []);
  const pages = useMemo(() => (faces ? layOut(doc, measurer(), sheet) : []), [doc, faces, sheet]);

  async function save(): Promise<void> {
    const [{ pdfOf }, loaded] = await Promise.all([import("./pdf"), loadFaces()]);
    const bytes = pdfOf(doc, layOut(doc, measurer(), sheet), sheet, loaded, paint);
    download(`${fileNameOf(doc)}.pdf`, new Blob([bytes], { type: "application/pdf" }));
  }

  const hint = doc.company.name === "" && <Link href="/settings">{t("Add your company's details in Settings")}</Link>;
  return (
    <Paper
      title={`${doc.title} ${doc.number}`}
      tools={
        <>
          {hint}
          {tools}
        </>
      }
      onSave={save}
      onClose={onClose}
    >
      {fault && (
        <p className="note bad" role="alert">
          {fault}
        </p>
      )}
      <article className={`document ${sheet}`} lang={doc.language ?? "en"}>
        {pages.map((marks, at) => (
          <svg
            key={at}
            role="group"
            aria-label={WORDS[doc.language ?? "en"].page(at + 1, pages.length)}
            viewBox={`0 0 ${SHEETS[sheet].join(" ")}`}
          >
            {marks.map(drawn)}
          </svg>
        ))}
      </article>
    </Paper>
  );
}
