import { t } from "../../words/t";
import type { CustomerDetails } from "../../workshop/customers/records";
import { exportWords } from "../export-words";
import type { Cell } from "../sheet";
import type { Table } from "../write/tables";

/** Below 1 a bare number could be a spreadsheet's share. */
const percentCell = (percent: number | null): Cell => (percent && percent < 1 ? `${percent} %` : (percent ?? ""));

/** A list that reads back as it was written. */
export function customerTable(customers: readonly CustomerDetails[]): Table {
  const sites = Array.from(
    { length: customers.reduce((most, { deliveries }) => Math.max(most, deliveries.length), 1) },
    (_, at) => at,
  );
  const words = exportWords();
  return {
    name: t("Customers"),
    rows: [
      [...words.customers, ...sites.map((at) => `${words.site} ${at + 1}`)],
      ...customers.map((one) => [
        one.name,
        one.account,
        one.address,
        one.contact,
        one.phone,
        one.email,
        one.language ?? "",
        one.taxNumber,
        percentCell(one.taxPercent),
        one.terms,
        percentCell(one.discountPercent),
        ...sites.map((at) => one.deliveries[at] ?? ""),
      ]),
    ],
  };
}
