import { useState, type ReactNode } from "react";
import { LIMITS } from "../../../model/job";
import { mitreKeys } from "../../../model/planes";
import { getProducts } from "../../../storage/products";
import { t } from "../../../words/t";
import { newId } from "../../../workshop/ids";
import { groupBy } from "../../../workshop/plans/cutting";
import { matchList, takeList, type Made, type Match } from "../../../workshop/quotes/reissue";
import { placedIn, type ProductLines } from "../../../workshop/quotes/versions";
import { productKey } from "../../../workshop/stock/product-name";
import { Choice } from "../../kit/controls/Choice";
import { ListMatch } from "../changes/ListMatch";
import { ImportDialog, type ListInput } from "../import/ImportDialog";
import { Take, type Importing } from "../import/Take";
import { useMatches } from "../import/use-matches";
import { ask, send, useLive } from "../records/database";
import { UnnamedRows } from "../records/UnnamedRows";

/** The lines that the list may be a new issue of. */
interface Present {
  parts: ProductLines[];
  made: Made;
  /** The customer has had a paper with these lines. */
  isIssued: boolean;
  onReplace: (parts: ProductLines[]) => unknown;
}

interface IntoQuoteProps {
  /** The product of rows that name none. Without it, the only one that the present lines ask for. */
  product?: string;
  present?: Present;
  onTake: (lists: ProductLines[]) => unknown;
}

const WAYS = { replace: t("A revised list"), add: t("Additional lines") };

/** It has at least half of the present lines. On a first draft only marks tell, as lengths often come twice. */
function looksLikeNewIssue(matches: readonly Match[], { isIssued }: Present): boolean {
  const present = matches.filter(({ before }) => before);
  const found = present.filter(({ after }) => after && (isIssued || after.line.mark !== ""));
  return found.length > 0 && 2 * found.length >= present.length;
}

function IntoQuote({ list, product, present, onTake }: IntoQuoteProps & { list: Importing<"cuts"> }): ReactNode {
  const { lines } = list.reading;
  const matches = useMatches(lines, true);
  const askedIds = [
    ...new Set(placedIn(present?.parts ?? []).map(({ productId, line }) => line.insteadOf?.productId ?? productId)),
  ];
  const asked = useLive(() => ask(getProducts, askedIds), [askedIds.join()]);
  const [picked, setUnnamed] = useState(product);
  const unnamed = picked || (asked?.length === 1 ? asked[0]!.name : "");
  const meantBy = (name: string): string => (name ? matches.meantBy(name) : unnamed);
  const groups = [...groupBy(lines, (line) => productKey(meantBy(line.product))).values()];
  const names = groups.map((group) => meantBy(group[0]!.product));
  const listsOf = (productIds: string[]): ProductLines[] =>
    groups.map((group, at) => ({
      productId: productIds[at]!,
      lines: group.map(({ length, quantity, tight, mark, note, ...mitre }) => ({
        id: newId(),
        length,
        quantity,
        tight,
        mark,
        note,
        ...mitreKeys(mitre),
      })),
    }));

  // A product that the present lines lack goes by its name until the list is taken.
  const ids = names.map((name) => asked?.find((own) => productKey(own.name) === productKey(name))?.id ?? name);
  const isNamed = !names.includes("") && asked !== undefined;
  const against = present && askedIds.length > 0 && isNamed && matchList(present.parts, listsOf(ids), present.made);
  const [chosen, choose] = useState<keyof typeof WAYS>();
  const [keepGone, setKeepGone] = useState(false);
  const way = !against ? "add" : (chosen ?? (looksLikeNewIssue(against, present) ? "replace" : "add"));

  async function take(): Promise<unknown> {
    if (groups.some((group) => group.length > LIMITS.pieceRows)) {
      throw new Error(
        t("Nothing was imported: a product takes at most {pieceRows, plural, one {# line} other {# lines}}.", {
          pieceRows: LIMITS.pieceRows,
        }),
      );
    }
    const lists = listsOf((await send("ensureProducts", { names })).map(({ id }) => id));
    matches.remember();
    if (!present || way === "add") return onTake(lists);
    const { parts, made, onReplace } = present;
    return onReplace(takeList(parts, matchList(parts, lists, made), made, keepGone));
  }

  return (
    <>
      {matches.fields}
      {against && way === "replace" && (
        <ListMatch
          matches={against}
          nameOf={(productId) => asked.find(({ id }) => id === productId)?.name ?? productId}
          keepGone={keepGone}
          onKeepGone={setKeepGone}
        />
      )}
      <UnnamedRows lines={lines} product={unnamed} onPick={setUnnamed} />
      {against && <Choice label={t("This list is")} options={WAYS} value={way} onChange={choose} />}
      <Take list={list} primary disabled={!isNamed} run={take}>
        {way === "replace"
          ? t("Apply the revised list")
          : t("Quote {count, plural, one {# line} other {# lines}}", { count: lines.length })}
      </Take>
    </>
  );
}

export function QuoteImport({
  input,
  onClose,
  ...into
}: IntoQuoteProps & { input: ListInput; onClose: () => void }): ReactNode {
  return (
    <ImportDialog kind="cuts" input={input} onClose={onClose}>
      {(list) => <IntoQuote list={list} {...into} />}
    </ImportDialog>
  );
}
