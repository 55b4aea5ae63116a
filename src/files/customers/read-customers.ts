import { excerpt, numberWith } from "../../model/numbers";
import { later, said, t } from "../../words/t";
import { customerKey } from "../../workshop/customers/names";
import type { CustomerLine } from "../lines";
import { columnLabel, leaveOut, plain } from "../read/inquiry";
import type { Reading, Remembered } from "../read/reading";
import type { Tally } from "../read/tally";
import { folded } from "../read/words";
import { isBlank, isError, textOf, type Cell } from "../sheet";
import { CUSTOMER_ROLES, customerHeadings, customerRoleOf, type CustomerRole } from "./headings";

const HEADER_WITHIN = 30;
const LONGEST = 2000;

const LANGUAGES = {
  en: /^(?:en|eng|english|anglais|englisch)\b/,
  fr: /^(?:fr|fra|french|francais|franzosisch)\b/,
  de: /^(?:de|deu|ger|german|deutsch|allemand)\b/,
};

const PERCENTAGES = {
  taxRate: {
    fault: later("The tax rate {text} is not a percentage from 0 to 100"),
    question: later("which tax rate is meant?"),
  },
  discount: {
    fault: later("The discount {text} is not a percentage from 0 to 100"),
    question: later("which discount is meant?"),
  },
};

function headerIn(rows: Cell[][]): number | null {
  const top = rows.slice(0, HEADER_WITHIN);
  const named = top.map(customerHeadings);
  const most = Math.max(0, ...named);
  // One word alone is a heading only where a list begins.
  const at = most > 1 ? named.indexOf(most) : top.findIndex((row) => !row.every(isBlank));
  return (named[at] ?? 0) > 0 ? at : null;
}

/** Of two columns for one value the first counts. "VAT" heads numbers as often as rates. */
function rolesOf(headings: Cell[], below: Cell[][]): CustomerRole[] {
  const roles = headings.map(customerRoleOf).map((role, at) => {
    const holdsNumbers = below.some((row) => /\d{6}/.test(textOf(row[at]).replace(/[\s-]|\.(?=\d{3}\b)/g, "")));
    return role === "taxRate" && holdsNumbers && below.every((row) => typeof row[at] !== "number") ? "taxNumber" : role;
  });
  const repeats: CustomerRole[] = ["address", "delivery", "deliveryLine", "phone", "email"];
  return roles.map((role, at) => (repeats.includes(role) || roles.indexOf(role) === at ? role : "ignore"));
}

/** Its columns in their order, but with postcode and town on one line, which is never the first. */
function addressIn(texts: string[], roles: CustomerRole[]): string {
  const isPlace = (role: CustomerRole): boolean => role === "postcode" || role === "town";
  const place = texts.filter((text, column) => text && isPlace(roles[column]!)).join(" ");
  const lines = texts.filter((_, column) => roles[column] === "address");
  const before = roles.slice(0, Math.max(0, roles.findIndex(isPlace))).filter((role) => role === "address").length;
  return lines
    .toSpliced(before || lines.length, 0, place)
    .filter(Boolean)
    .join("\n");
}

function deliveriesIn(texts: string[], roles: CustomerRole[]): string[] {
  const sites: string[][] = [[]];
  for (const [column, role] of roles.entries()) {
    if (role === "delivery") sites.push([]);
    if (role.startsWith("delivery") && texts[column]) sites.at(-1)!.push(texts[column]);
  }
  return sites.map((lines) => lines.join("\n")).filter(Boolean);
}

function lineOf(tally: Tally<"customers">, at: number, roles: CustomerRole[]): CustomerLine {
  const { inquiry } = tally;
  const [cells, row] = [roles.map((_, column) => tally.sheet.rows[at]![column] ?? ""), at + 1];
  const used = cells.filter((_, column) => roles[column] !== "ignore");
  const broken = used.find(isError);
  if (broken) inquiry.fault({ row }, t("A cell holds the spreadsheet's error {error}", { error: textOf(broken) }));
  if (used.some((cell) => textOf(cell).length > LONGEST)) inquiry.fault({ row }, t("A cell is too long"));
  const texts = cells.map((cell) =>
    textOf(cell)
      .normalize("NFC")
      .replace(/\u00a0|(?!\n)\p{Cc}/gu, " ")
      .trim(),
  );
  if (texts.some((text, column) => text.includes("\ufffd") && roles[column] !== "ignore")) {
    inquiry.fault({ row }, t("It holds a letter that could not be read, shown as �"));
  }
  const all = (role: CustomerRole): string[] => texts.filter((text, column) => text && roles[column] === role);
  const text = (role: CustomerRole, between = ", "): string | undefined => all(role).join(between) || undefined;

  function percent(role: keyof typeof PERCENTAGES): number | undefined {
    const { fault, question } = PERCENTAGES[role];
    const [column, typed] = [roles.indexOf(role), text(role)];
    if (typed === undefined || /^[-–]$/.test(typed)) return undefined;
    const figure = typed.normalize("NFKC").replace(/\s*%$/, "");
    const value = numberWith(figure, figure.includes(",") ? "," : ".");
    if (value === null || value < 0 || value > 100) {
      return inquiry.fault({ row }, said(fault, { text: excerpt(typed) }));
    }
    if (value === 0 || value >= 1 || typed.endsWith("%")) return value;
    // A spreadsheet holds 5 % as 0.05.
    const share = Number((value * 100).toPrecision(12));
    const labels = { share: `${plain(share)} %`, percent: `${plain(value)} %` };
    return inquiry.ask(`share:${column}`, { row, column }, said(question), labels) === "share" ? share : value;
  }

  const name = text("name", " ")?.replace(/\s+/g, " ") ?? leaveOut(t("No name"));
  if (!/[\p{L}\p{N}]/u.test(name)) leaveOut(t("No name"));
  if (/^(?:totals?|summe?|gesamt)$/.test(folded(name))) leaveOut(t("A total"));
  const spoken = text("language");
  const language = (["en", "fr", "de"] as const).find((code) => LANGUAGES[code].test(folded(spoken ?? "")));
  if (spoken && !language)
    inquiry.notices.add(
      t("Papers are not written in {language}. That language is left out.", { language: excerpt(spoken) }),
    );

  return {
    name,
    account: text("account"),
    address: addressIn(texts, roles) || undefined,
    deliveries: deliveriesIn(texts, roles),
    contact: text("contact"),
    phone: text("phone"),
    email: text("email"),
    language,
    taxNumber: text("taxNumber"),
    taxPercent: percent("taxRate"),
    terms: text("terms"),
    discountPercent: percent("discount"),
  };
}

/** Reads a sheet as a list of customers, one a row. */
export function readCustomers(
  tally: Tally<"customers">,
  memory: Record<string, Remembered> = {},
): Pick<Reading, "form" | "headerRow" | "signature" | "columns"> {
  const { inquiry, sheet } = tally;
  const { rows } = sheet;
  const { headerRow: chosen } = inquiry.choices;
  const header = chosen === undefined ? headerIn(rows) : chosen && chosen - 1;
  const first = header === null ? 0 : header + 1;
  const sample = rows.slice(first, first + 200);
  const width = Math.max(rows[first - 1]?.length ?? 0, ...sample.map((row) => row.length));
  const headings = Array.from({ length: width }, (_, at) => textOf(rows[first - 1]?.[at]));
  const signature = header === null ? null : `customers:${headings.map(folded).join("|")}`;
  const corrected = { ...(signature && memory[signature]?.roles), ...inquiry.choices.roles };
  const roles = rolesOf(headings, sample).map(
    (role, at) => CUSTOMER_ROLES.find((known) => known === corrected[at]) ?? (width === 1 ? "name" : role),
  );
  const columns = headings.map((heading, at) => ({ heading, role: roles[at]! }));
  const understood = { form: "table", headerRow: header === null ? null : first, signature, columns } as const;

  if (width > 0 && !roles.includes("name")) {
    const options = headings.slice(0, 20).map((heading, at) => ({
      label: columnLabel(at, heading || textOf(sample[0]?.[at])),
      choices: { roles: { [at]: "name" as const } },
    }));
    inquiry.raise("name", { row: Math.max(1, first) }, t("which column holds the customers' names?"), options);
    return understood;
  }
  if (width === 1 && sample.filter(([cell]) => /[;\t|]|,.*,/.test(textOf(cell))).length * 2 > sample.length) {
    inquiry.raise(
      "columns",
      { row: 1 },
      t("no header was found, so each whole row would be a name. Add a header, such as Name;Address."),
      [],
    );
    return understood;
  }
  const seen = new Map<string, number>();
  const nameAt = roles.indexOf("name");
  for (const [at, cells] of rows.entries()) {
    if (at === header) continue;
    tally.attempt(at, () => {
      const row = at + 1;
      if (at < first) leaveOut(t("Above the header"));
      if (header !== null && headings[nameAt] && textOf(cells[nameAt]) === headings[nameAt])
        leaveOut(t("The header again"));
      if (header !== null && cells.slice(rows[header]!.length).some((cell) => !isBlank(cell)) && sheet.delimiter) {
        inquiry.fault({ row }, t("It has more cells than the header"));
      }
      if (sheet.hiddenRows?.includes(row)) {
        inquiry.confirm("hidden", { row }, t("this row is hidden in the workbook. Take hidden rows?"));
      }
      const line = lineOf(tally, at, roles);
      const twin = tally.lines[seen.get(customerKey(line.name)) ?? -1];
      if (twin && line.account && twin.account && line.account !== twin.account) {
        inquiry.fault(
          { row },
          t("Row {row} has the same name, with another account. Add the town to one name", { row: twin.row }),
        );
      }
      if (twin)
        inquiry.notices.add(
          t("Row {row} has the name of row {earlier}. They become one customer.", { row, earlier: twin.row }),
        );
      else seen.set(customerKey(line.name), tally.lines.length);
      tally.lines.push({ ...line, row });
    });
  }
  return understood;
}
