import type { ReactNode } from "react";
import { Link } from "wouter";
import type { ProductNeed } from "../../../storage/buying";
import { t } from "../../../words/t";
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
          {t("{count, plural, one {# bar} other {# bars}} for {orders}, needed by {day}", {
            count: wanted,
            orders: listed(held.map(({ order }) => order)),
            day: format.day(by),
          })}{" "}
          {by < soonest && <span className="badge warn">{t("sooner than the lead time")}</span>}
        </p>
      )}
      {free < point && (
        <p>
          {t("{free} free, under the reorder point of {point}", {
            free: format.number(free),
            point: format.number(point),
          })}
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
  const title = supplier ? t("To buy from {supplier}", { supplier }) : t("To buy, with no supplier yet");
  const columns: Column<ProductNeed>[] = [
    {
      heading: t("Product"),
      sortBy: ({ product }) => product.name,
      cell: ({ product }) => <Link href={`/stock/${product.id}`}>{product.name}</Link>,
    },
    { heading: t("Length"), figure: true, cell: ({ length }) => format.length(length) },
    { heading: t("Bars"), figure: true, cell: ({ count }) => format.number(count) },
    { heading: t("Pack size"), figure: true, cell: ({ pack }) => format.number(pack) },
    { heading: t("Reason"), sortBy: ({ by }) => by ?? undefined, cell: (need) => <Reason {...need} /> },
  ];
  return (
    <section className="card stack buying-lines" aria-label={title}>
      <div className="row">
        <h2>{title}</h2>
        <button type="button" className="primary push" onClick={onOrder}>
          {t("Order these bars…")}
        </button>
      </div>
      <DataTable label={title} columns={columns} rows={needs} keyOf={({ product, length }) => product.id + length} />
    </section>
  );
}
