import { useEffect, useRef, useState, type ReactNode } from "react";
import type { ListKind } from "../../../files/lines";
import { openQuestions, READ_ANYWAY } from "../../../files/read/reading";
import { t } from "../../../words/t";
import { Check } from "../../kit/controls/Check";
import { Select } from "../../kit/controls/Select";
import type { Preview } from "./use-reading";

const MOST_DOUBTS = 20;

function Question({ preview }: { preview: Preview<ListKind> }): ReactNode {
  const questions = openQuestions(preview.reading);
  const [question] = questions;
  const [everywhere, setEverywhere] = useState(false);
  const ref = useRef<HTMLFieldSetElement>(null);
  // The question takes the focus, not an answer: a hasty Enter must not answer it.
  useEffect(() => ref.current?.focus(), [question?.text]);
  if (!question) return null;
  const kind = (id: string): string => id.split(":")[0]!;
  const recurs = question.options[0]?.forAll && questions.slice(1).some(({ id }) => kind(id) === kind(question.id));
  return (
    <fieldset ref={ref} className="note warn stack" tabIndex={-1} aria-label={t("Question")}>
      <strong>{question.text}</strong>
      <div className="row">
        {question.options.map(({ label, choices, forAll }) => (
          <button
            key={label}
            type="button"
            onClick={() => {
              preview.answer((recurs && everywhere && forAll) || choices);
              setEverywhere(false);
            }}
          >
            {label}
          </button>
        ))}
        {recurs && <Check label={t("The same for all files")} checked={everywhere} onChange={setEverywhere} />}
        {questions.length > 1 && (
          <span className="push">{t("{count} more to answer", { count: questions.length - 1 })}</span>
        )}
      </div>
    </fieldset>
  );
}

/** Why the list is refused, the first question that it raises, and what was assumed. */
export function Questions({ preview }: { preview: Preview<ListKind> }): ReactNode {
  const { refusal, form, doubts } = preview.reading;
  // What was only assumed comes first, so that answering some brings the others into view.
  const settled = doubts.filter(({ open }) => !open);
  const shown =
    settled.length > MOST_DOUBTS ? settled.toSorted((a, b) => Number(a.answered) - Number(b.answered)) : settled;
  const unseen = shown.slice(MOST_DOUBTS).filter(({ answered }) => !answered).length;
  return (
    <>
      {refusal && (
        <p className="note bad row" role="alert">
          {refusal}.
          {form !== "records" && (
            <button type="button" onClick={() => preview.answer(READ_ANYWAY)}>
              {t("Read it anyway")}
            </button>
          )}
        </p>
      )}
      <Question preview={preview} />
      {shown.slice(0, MOST_DOUBTS).map(({ text, options, taken, answered }) => (
        <div key={text} className={answered ? "import-doubt" : "import-doubt note warn"}>
          <Select
            label={text}
            options={Object.fromEntries(options.map(({ label }) => [label, label]))}
            value={taken}
            onChange={(chosen) => preview.answer(options.find(({ label }) => label === chosen)!.choices)}
          />
        </div>
      ))}
      {unseen > 0 && (
        <p className="note warn">
          {t("And {count} more like these, each read the most likely way.", { count: unseen })}
        </p>
      )}
    </>
  );
}
