import { useMemo, type ReactNode } from "react";
import { Link } from "wouter";
import { ENOUGH, isThin, piecesIn } from "../../../advice/history";
import { t } from "../../../words/t";
import { historyOf, type ProductHistory } from "../../../workshop/advice/history";
import { daysBetween, isOddPause, questionOf, type Asked } from "../../../workshop/advice/question";
import { dayOf } from "../../../workshop/ids";
import { one } from "../../../workshop/store";
import { useFormat } from "../../kit/common/format";
import { Empty } from "../../kit/controls/Empty";
import { useToday } from "../../parts/delivery/use-today";
import { useLive, workshop } from "../../parts/records/database";
import { useHasHistory } from "../../parts/sharing/sharing";
import { IdleOffcuts } from "./IdleOffcuts";
import { LengthsCard } from "./LengthsCard";
import { OffcutsCard } from "./OffcutsCard";
import { PastLists } from "./PastImport";
import { ReorderCard } from "./ReorderCard";
import { useAdvice, type Advising } from "./use-advice";

/** Says where the dates make the figures doubtful. */
function Pauses({ dates, gap }: Pick<ProductHistory, "dates"> & Pick<Asked, "gap">): ReactNode {
  const [format, today] = [useFormat(), useToday()];
  const last = dates.at(-1)!;
  return (
    <>
      {gap && (
        <p className="note warn">
          {t(
            "There are no orders between {from} and {to}. If a date is wrong or orders are missing, the yearly savings and the weekly use are too low. Import the missing orders, or remove the list and import it corrected.",
            { from: format.day(gap.from), to: format.day(gap.to) },
          )}
        </p>
      )}
      {isOddPause(daysBetween(last, today), dates) && (
        <p className="note warn">
          {t("There has been no order since {day}. The advice assumes that demand is still as it was then.", {
            day: format.day(last),
          })}
        </p>
      )}
    </>
  );
}

function Head({ history, asked, children }: { history: ProductHistory; asked: Asked; children: ReactNode }): ReactNode {
  const format = useFormat();
  const { product, dates } = history;
  const { days } = asked.history;
  return (
    <section className="card stack" aria-label={t("History")}>
      <div className="row">
        <h2>{product.name}</h2>
        <Link href={`/stock/${product.id}`} className="push">
          {t("View stock")}
        </Link>
      </div>
      {asked.from && (
        <p className="muted">
          {t(
            "{pieces, plural, one {# piece} other {# pieces}} ordered on {days, plural, one {# day} other {# days}}, from {first} to {last}.",
            {
              pieces: piecesIn(days),
              days: days.length,
              first: format.day(asked.from),
              last: format.day(dates.at(-1)!),
            },
          )}{" "}
          {asked.tooLong > 0 &&
            t(
              "{count, plural, one {# piece is} other {# pieces are}} left out, being longer than every trade length.",
              { count: asked.tooLong },
            )}
        </p>
      )}
      {children}
      <PastLists productId={product.id} />
    </section>
  );
}

function Progress({ advice, stale, ended, error, stop, goOn }: Advising): ReactNode {
  const progress = stale ? 0 : advice!.progress;
  const done = progress === 1;
  return (
    <>
      {error && (
        <p className="note bad" role="alert">
          {t("The replay failed: {error}", { error })}
        </p>
      )}
      <div className="row advice-progress">
        <output>
          {done
            ? t("The search is finished.")
            : ended
              ? t("The search is stopped.")
              : stale
                ? t("Replaying the past orders…")
                : t("This advice is still improving…")}
        </output>
        {!done && <progress aria-label={t("Search")} value={progress} />}
        {!done && (
          <button type="button" onClick={ended ? goOn : stop}>
            {ended ? t("Resume") : t("Stop")}
          </button>
        )}
      </div>
      <p className="muted small">
        {t(
          "The advice is chosen on three weeks in four of the history. The savings are measured on the fourth and scaled to a year. Offcuts still on the rack by then count as lost.",
        )}
      </p>
    </>
  );
}

function Advised({ history, asked }: { history: ProductHistory; asked: Asked }): ReactNode {
  const advising = useAdvice(asked);
  const { advice, stale } = advising;
  const { product } = history;
  return (
    <>
      <Head history={history} asked={asked}>
        <Pauses dates={history.dates} gap={asked.gap} />
        <Progress {...advising} />
      </Head>
      <LengthsCard product={product} advice={advice} stale={stale} tooShort={asked.tooShort} />
      {advice && (
        <OffcutsCard product={product} advice={advice} stale={stale} question={asked}>
          <IdleOffcuts product={product} outcome={advice.rules[0]!} question={asked} />
        </OffcutsCard>
      )}
    </>
  );
}

export function ProductAdvice({ id }: { id: string }): ReactNode {
  const history = useLive(
    () =>
      workshop.read(async (store) =>
        (await one(store, "products", id)) ? historyOf(store, id, dayOf(Date.now())) : null,
      ),
    [id],
  );
  const hasHistory = useHasHistory();
  const asked = useMemo(() => history && questionOf(history), [history]);
  if (!hasHistory)
    return (
      <output className="note">
        {t("This device is still receiving past orders from the server. Advice follows as soon as they are here.")}
      </output>
    );
  if (history === null) return <Empty title={t("There is no such product")} hint={t("Choose one from the list.")} />;
  if (!history || !asked) return null;
  if (history.product.office !== null)
    return <Empty title={t("This product is in the office's books")} hint={t("Ask for advice in the office.")} />;
  return (
    <div className="stack">
      {isThin(asked.history.days) ? (
        <Head history={history} asked={asked}>
          <p className="note">
            {asked.today.lengths.length === 0
              ? t("Give this product a trade length in Stock first.")
              : t(
                  "There is too little history for advice, which needs {days} days with orders and {pieces} pieces. Import past orders, or come back when more have been sawn.",
                  { days: ENOUGH.days, pieces: ENOUGH.pieces },
                )}
          </p>
        </Head>
      ) : (
        <Advised history={history} asked={asked} />
      )}
      <ReorderCard history={history} />
    </div>
  );
}
