import type { ReactNode } from "react";
import type { Advice, Outcome } from "../../../advice/advise";
import { offerOf } from "../../../workshop/advice/offer";
import type { Product } from "../../../workshop/records";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { CostBars } from "./CostBars";
import { OfferFields } from "./OfferFields";
import { isWorthIt, rowsOf, savingColumns, useAmounts, type Row } from "./savings";

interface Props {
  product: Product;
  advice: Advice | undefined;
  stale: boolean;
}

function Sets({ product, advice, stale }: Props & { advice: Advice }): ReactNode {
  const format = useFormat();
  const amounts = useAmounts(product);
  const { today, sets, oneMore, rules } = advice;
  const [best, own] = [sets[0]!, rules[0]!];
  const lengthsOf = ({ policy }: Outcome): string =>
    policy.lengths.map((length, at, all) => (at + 1 < all.length ? format.bare : format.length)(length)).join(" + ");
  const isOther = (outcome: Outcome): boolean => lengthsOf(outcome) !== lengthsOf(today);
  const advised = isOther(best) && isWorthIt(best, own) && isWorthIt(best, today) ? best : undefined;
  const rows = rowsOf([
    { ...today, name: "Today" },
    ...(isWorthIt(own, today) ? [{ ...own, name: "Today's, better offcuts" }] : []),
    ...sets.filter(isOther).map((set, at) => ({ ...set, name: `Choice ${at + 1}` })),
    ...(oneMore ? [{ ...oneMore, name: "One more length" }] : []),
  ]);
  const done = "The lengths and their offcut rule are adopted. Bars in stock are still used.";
  const columns: Column<Row>[] = [
    { heading: "Choice", unseen: true, cell: (row) => row.name },
    { heading: "Lengths", cell: lengthsOf },
    {
      heading: "Shortest offcut",
      figure: true,
      cell: ({ policy }) => (policy.minOffcut === null ? "none kept" : format.length(policy.minOffcut)),
    },
    ...savingColumns({ product, today, stale, advised, done }, amounts),
  ];
  const against = advised ?? (own.cost < today.cost ? own : today);
  const offered = offerOf(product).length > today.policy.lengths.length;
  return (
    <div className={stale ? "stack stale" : "stack"}>
      <p>
        <strong>
          {advised
            ? `Stock ${lengthsOf(advised)}. With their offcut rule, that saves ${amounts.money(today.cost - advised.cost)} and ${amounts.steel(today.waste - advised.waste)} a year.`
            : offered
              ? "No other lengths on offer do clearly better than today's."
              : "Enter the other lengths that your suppliers offer, to have them tried."}
        </strong>{" "}
        {offered &&
          (oneMore && isWorthIt(oneMore, against)
            ? `One more length would save another ${amounts.money(against.cost - oneMore.cost)} a year.`
            : "One more length would save little or nothing.")}
      </p>
      <CostBars rows={rows} advised={advised} money={amounts.money} />
      <DataTable label="Sets of lengths" columns={columns} rows={rows} keyOf={(row) => row.name} />
    </div>
  );
}

export function LengthsCard({ product, advice, stale }: Props): ReactNode {
  return (
    <section className="card stack" aria-label="Trade lengths">
      <h2>Trade lengths</h2>
      {advice && <Sets product={product} advice={advice} stale={stale} />}
      <OfferFields product={product} />
    </section>
  );
}
