import type { ReactNode } from "react";
import { t } from "../../../words/t";
import type { Match } from "../../../workshop/quotes/reissue";
import { useFormat } from "../../kit/common/format";
import { Check } from "../../kit/controls/Check";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { Kind, Marked, Side } from "./ChangeTable";

interface ListMatchProps {
  matches: Match[];
  nameOf: (productId: string) => string;
  keepGone: boolean;
  onKeepGone: (keep: boolean) => void;
}

/** A new issue of a list beside the present lines. */
export function ListMatch({ matches, nameOf, keepGone, onKeepGone }: ListMatchProps): ReactNode {
  const format = useFormat();
  const count = (kind: Match["kind"]): number => matches.filter((match) => match.kind === kind).length;
  const rows = matches.filter(({ kind, sawn }) => kind !== "same" || sawn > 0);
  const isSawn = rows.some(({ sawn }) => sawn > 0);
  const columns: Column<Match>[] = [
    { heading: t("Change@@noun"), cell: ({ kind }) => <Kind kind={kind} /> },
    {
      heading: t("Mark"),
      cell: ({ before, after = before! }) => (
        <Marked mark={after.line.mark || before?.line.mark || t("no mark")} product={nameOf(after.productId)} />
      ),
    },
    {
      heading: t("Before@@change"),
      cell: ({ before, after }) => (
        <Side
          line={before?.line}
          other={after?.line}
          product={before && after && before.productId !== after.productId ? nameOf(before.productId) : undefined}
        />
      ),
    },
    { heading: t("After@@change"), cell: ({ before, after }) => <Side line={after?.line} other={before?.line} /> },
    ...(isSawn ? [{ heading: t("Already sawn"), figure: true, cell: ({ sawn }: Match) => format.number(sawn) }] : []),
  ];
  return (
    <section className="stack list-match" aria-label={t("Compared with the current lines")}>
      <div className="row">
        <strong>
          {t("{added, number} new, {changed, number} changed, {removed, number} removed, {same, number} unchanged.", {
            added: count("new"),
            changed: count("changed"),
            removed: count("gone"),
            same: count("same"),
          })}
        </strong>
        {isSawn && <span className="muted">{t("Sawn pieces stay on the order, and are charged.")}</span>}
        {count("gone") > 0 && (
          <span className="push">
            <Check label={t("Keep lines that are not in this list")} checked={keepGone} onChange={onKeepGone} />
          </span>
        )}
      </div>
      {rows.length > 0 && (
        <DataTable
          label={t("Differences")}
          columns={columns}
          rows={rows.toSorted((a, b) => Number(a.kind === "same") - Number(b.kind === "same"))}
          keyOf={(_, at) => String(at)}
        />
      )}
    </section>
  );
}
