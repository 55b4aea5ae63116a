import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { listProducts, listProductsWithStock } from "../../../storage/products";
import { findOffcut } from "../../../storage/stock";
import { t } from "../../../words/t";
import { useFormat } from "../../kit/common/format";
import { attempt, notify } from "../../kit/common/notices";
import { Check } from "../../kit/controls/Check";
import { DataTable, type Column } from "../../kit/controls/DataTable";
import { ask, useLive } from "../../parts/records/database";
import { usePaging } from "../../parts/records/use-paging";

type Row = Awaited<ReturnType<typeof listProductsWithStock>>[number];

export function ProductList(): ReactNode {
  const format = useFormat();
  const [address, go] = useLocation();
  const [search, setSearch] = useState("");
  const [archived, setArchived] = useState(false);
  const { limit, more } = usePaging();
  const rows = useLive(() => ask(listProductsWithStock, { search, archived, limit }), [search, archived, limit]);
  const offcut = useLive(() => ask(findOffcut, search), [search]);

  // A scanner types the number and presses Enter, faster than the list follows.
  async function open(): Promise<void> {
    const [lot, [product]] = await Promise.all([
      ask(findOffcut, search),
      ask(listProducts, { search, archived, limit: 1 }),
    ]);
    if (lot) {
      go(`/stock/${lot.productId}/${lot.id}`);
      setSearch("");
      if (lot.count === 0) notify(t("Offcut {number} is no longer in stock.", { number: lot.number }));
    } else if (product) go(`/stock/${product.id}`);
  }

  const bars = (heading: string, key: keyof Row["totals"]): Column<Row> => ({
    heading,
    figure: true,
    cell: ({ totals }) => format.number(totals[key].bars),
  });
  const columns: Column<Row>[] = [
    {
      heading: t("Product"),
      cell: ({ product }) => (
        <Link href={`/stock/${product.id}`}>
          {product.archived ? t("{name} (archived)", { name: product.name }) : product.name}
        </Link>
      ),
    },
    {
      heading: t("On hand"),
      figure: true,
      cell: ({ totals: { onHand, toCome } }) => (
        <>
          {format.number(onHand.bars)}
          {toCome.bars > 0 && (
            <p className="muted small">{t("+{bars} to come", { bars: format.number(toCome.bars) })}</p>
          )}
        </>
      ),
    },
    bars(t("Reserved"), "reserved"),
    bars(t("Free"), "free"),
  ];
  return (
    <section className="card stack beside product-list" aria-label={t("Products")}>
      <div className="row">
        <input
          type="search"
          aria-label={t("Find a product, or an offcut by its number")}
          placeholder={t("Product, or offcut number")}
          // oxlint-disable-next-line jsx-a11y/no-autofocus -- a scanner types wherever the focus is
          autoFocus={matchMedia("(pointer: fine)").matches}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && attempt(open)}
        />
        <Check label={t("Show archived")} checked={archived} onChange={setArchived} />
      </div>
      {offcut && (
        <Link href={`/stock/${offcut.productId}/${offcut.id}`}>
          {t("Offcut {number}, {length}", { number: offcut.number, length: format.length(offcut.length) })}
        </Link>
      )}
      {rows?.length === 0 && !offcut && (
        <p className="muted">{search ? t("No product or offcut matches.") : t("There are no products yet.")}</p>
      )}
      {rows && rows.length > 0 && (
        <DataTable
          label={t("Products and their bars")}
          columns={columns}
          rows={rows}
          keyOf={({ product }) => product.id}
          isCurrent={({ product }) => address.startsWith(`/stock/${product.id}`)}
          all
        />
      )}
      {more(rows)}
    </section>
  );
}
