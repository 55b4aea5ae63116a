import "./report.css";
import { useMemo, useState, type ReactNode } from "react";
import { Link, useRoute } from "wouter";
import { KG_PER, massUnit } from "../../../model/units";
import { t } from "../../../words/t";
import { pricePerMm } from "../../../workshop/plans/costs";
import type { Product } from "../../../workshop/records";
import { figuresIn, overMonths, sumOf } from "../../../workshop/report/figures";
import { startOf } from "../../../workshop/report/months";
import { useFormat } from "../../kit/common/format";
import { Choice } from "../../kit/controls/Choice";
import { Empty } from "../../kit/controls/Empty";
import { Menu } from "../../kit/controls/Menu";
import { tableItems } from "../../parts/export/tables";
import { useSettings } from "../../parts/records/database";
import { useHasHistory } from "../../parts/sharing/sharing";
import { reportTable } from "./report-table";
import { ReportTables, type Row } from "./ReportTables";
import { useMonths } from "./use-months";

const MONTHS_AT_ONCE = 12;
const NAMED = 3;

function Unvalued({ products, measure }: { products: Product[]; measure: "mass" | "cents" }): ReactNode {
  const lacking = products.filter((product) => (measure === "mass" ? product.kgPerM : pricePerMm(product)) === null);
  if (lacking.length === 0) return null;
  const names =
    lacking
      .slice(0, NAMED)
      .map(({ name }) => name)
      .join(", ") + (lacking.length > NAMED ? ", …" : "");
  return (
    <p className="note warn">
      {measure === "mass"
        ? t("Products without a weight are left out of the steel: {names}. Enter their weights in Stock.", { names })
        : t("Products without a price are left out of the steel: {names}. Enter their prices in Stock.", { names })}
    </p>
  );
}

/** All products by month, one month by product, or one product by month. */
function Report(): ReactNode {
  const format = useFormat();
  const settings = useSettings();
  const month = useRoute<{ month: string }>("/report/month/:month")[1]?.month;
  const productId = useRoute<{ id: string }>("/report/product/:id")[1]?.id;
  const [wanted, setWanted] = useState(MONTHS_AT_ONCE);
  const [measure, setMeasure] = useState<"mass" | "cents">("mass");
  const { months: read, whole, loading } = useMonths(wanted);
  const mass = massUnit(format.unit);
  const valued = useMemo(() => read.map((one) => ({ ...one, rows: figuresIn(one, KG_PER[mass]) })), [read, mass]);
  if (!settings || read.length === 0) return null;
  if (whole && read.every(({ products }) => products.length === 0)) {
    return (
      <div className="page">
        <h1>{t("Report")}</h1>
        <div className="card">
          <Empty
            title={t("Nothing to report yet")}
            hint={t("Steel bought, sawn and scrapped shows here, month by month.")}
          >
            <Link href="/stock" className="button">
              {t("Enter your stock")}
            </Link>
          </Empty>
        </div>
      </div>
    );
  }

  const { currency } = settings;
  const nameOf = (one: string): string =>
    new Date(startOf(one)).toLocaleDateString(format.locale, { month: "long", year: "numeric" });
  const months = valued
    .filter((one) => !month || one.month === month)
    .map((one) => (productId ? { ...one, rows: one.rows.filter(({ product }) => product.id === productId) } : one));
  const products = [...new Set(months.flatMap(({ rows }) => rows.map(({ product }) => product)))];
  const byMonth = months.map(({ month: key, rows, won, lost }): Row => ({
    ...sumOf(rows),
    ...(!productId && { won, lost }),
    key,
    name: <Link href={`/report/month/${key}`}>{nameOf(key)}</Link>,
  }));
  const byProduct = (): Row[] =>
    (months[0]?.rows ?? []).map(({ product, ...row }) => ({
      ...row,
      key: product.id,
      name: <Link href={`/report/product/${product.id}`}>{product.name}</Link>,
    }));
  const subject = months[0] && (month ? nameOf(month) : productId && products[0]?.name);
  const exported = tableItems(
    t("Report"),
    t("Report {month}", { month: month ?? subject ?? read[0]!.month }),
    format,
    () => [reportTable(months, { mass, currency })],
  );
  return (
    <div className="page">
      <div className="row">
        <h1>{subject ? t("Report: {subject}", { subject }) : t("Report")}</h1>
        {(month ?? productId) && <Link href="/report">{t("All months and products")}</Link>}
        <div className="row push">
          <Choice
            label={t("Show steel in")}
            options={{ mass, cents: currency }}
            value={measure}
            onChange={setMeasure}
          />
          <Menu label={t("Export")} items={exported.map((item) => ({ ...item, disabled: loading }))} />
        </div>
      </div>
      <Unvalued products={products} measure={measure} />
      <ReportTables
        heading={month ? t("Product") : t("Month")}
        rows={month ? byProduct() : byMonth}
        total={overMonths(byMonth)}
        {...{ measure, mass, currency }}
      />
      <div className="row">
        <output className="muted">{loading && t("Reading earlier months…")}</output>
        {!loading && !whole && (!month || months.length === 0) && (
          <button type="button" onClick={() => setWanted(wanted + MONTHS_AT_ONCE)}>
            {t("Show an earlier year")}
          </button>
        )}
      </div>
      <p className="muted small">
        {t(
          "Opening stock + bought + corrections − sold as pieces − scrapped = closing stock. Steel counts as bought when it arrives, and as sold when it is sawn. Corrections are stock counts and bars missing or found. Scrap is kerfs, trims, short ends and spoiled or unwanted pieces, and the scrap rate is its share of pieces plus scrap. All steel is valued at today's cost price, not at what it sold for. Quotes are before tax.",
        )}
      </p>
    </div>
  );
}

/** The months are read once, so a part of the history would leave them wrong for good. */
export default function ReportScreen(): ReactNode {
  if (useHasHistory()) return <Report />;
  return (
    <div className="page">
      <h1>{t("Report")}</h1>
      <output className="note">
        {t("This device is still receiving past records from the server. The report follows as soon as they are here.")}
      </output>
    </div>
  );
}
