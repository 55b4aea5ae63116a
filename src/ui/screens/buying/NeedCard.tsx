import type { ReactNode } from "react";
import { Link } from "wouter";
import type { ProductNeed } from "../../../storage/buying";
import { dayAfter, supplyOf } from "../../../workshop/buying/supply";
import { useFormat } from "../../kit/common/format";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { useToday } from "../../parts/delivery/use-today";
import { listed } from "./words";

function Reason({ product, wanted, held, by, free, point }: ProductNeed): ReactNode {
  const format = useFormat();
  const soonest = dayAfter(useToday(), supplyOf(product).leadDays);
  return (
    <>
      {by && (
        <p>
          {format.count(wanted, "bar")} for {listed(held.map(({ order }) => order))}, by {format.day(by)}{" "}
          {by < soonest && <span className="badge warn">sooner than the lead time</span>}
        </p>
      )}
      {free < point && (
        <p>
          {format.number(free)} free, under the reorder point of {format.number(point)}
        </p>
      )}
    </>
  );
}

interface NeedCardProps {
  supplier: string;
  needs: ProductNeed[];
  onOrder: () => void;
}

/** What is to be bought from one supplier, and why. */
export function NeedCard({ supplier, needs, onOrder }: NeedCardProps): ReactNode {
  const format = useFormat();
  const title = supplier ? `To buy from ${supplier}` : "To buy, with no supplier yet";
  const columns: Column<ProductNeed>[] = [
    {
      heading: "Product",
      sortBy: ({ product }) => product.name,
      cell: ({ product }) => <Link href={`/stock/${product.id}`}>{product.name}</Link>,
    },
    { heading: "Length", figure: true, cell: ({ length }) => format.length(length) },
    { heading: "Bars", figure: true, cell: ({ count }) => format.number(count) },
    { heading: "In packs of", figure: true, cell: ({ pack }) => format.number(pack) },
    { heading: "Why", sortBy: ({ by }) => by ?? undefined, cell: (need) => <Reason {...need} /> },
  ];
  return (
    <section className="card stack" aria-label={title}>
      <div className="row">
        <h2>{title}</h2>
        <button type="button" className="primary push" onClick={onOrder}>
          Order these bars…
        </button>
      </div>
      <DataTable label={title} columns={columns} rows={needs} keyOf={({ product, length }) => product.id + length} />
    </section>
  );
}
