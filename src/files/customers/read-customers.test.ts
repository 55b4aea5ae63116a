import { expect, it } from "vitest";
import { below, seededRandom } from "../../solver/random";
import { NO_DETAILS } from "../../workshop/customers/records";
import { openText } from "../open/open";
import { readList } from "../read/read-list";
import { writeCsv } from "../write/csv";
import { customerTable } from "./customer-table";

const read = (text, choices) => readList(openText(text).sheets[0], "customers", { choices });

it.each([
  "Customers 2026\n\nAccount;Name;Street;Postcode;Town;VAT no.;Discount %;Language\n1001;Muster & Co;Weg 1;01234;Ort;DE123456789;2,5;German",
  "Kundennr.\tFirma\tStraße\tPLZ\tOrt\tUSt-IdNr.\tRabatt\tSprache\n1001\tMuster & Co\tWeg 1\t01234\tOrt\tDE123456789\t2,5 %\tde",
  "Code client,Raison sociale,Adresse,Code postal,Ville,TVA,Remise,Langue\n1001,Muster & Co,Weg 1,01234,Ort,DE123456789,2.5,allemand",
  "Zip|City|Customer|Address|Language|Discount|Tax ID|No.\n01234|Ort|Muster & Co|Weg 1|DE|２.５|DE123456789|1001",
])("reads %j", (text) => {
  const expected = { account: "1001", name: "Muster & Co", address: "Weg 1\n01234 Ort", taxNumber: "DE123456789" };
  expect(read(text).lines).toMatchObject([{ ...expected, discountPercent: 2.5, language: "de" }]);
});

it("takes bare names, asks where it cannot know, and says why it leaves a row out", () => {
  expect(read("Example Stairs\nSheds, Gates & Co").lines).toMatchObject([{}, { name: "Sheds, Gates & Co" }]);
  const share = read("Name;Discount\nA;0.05");
  expect(share.questions[0].options.map(({ label }) => label)).toEqual(["5 %", "0.05 %"]);
  expect(read("Name;Discount\nA;0.05", share.questions[0].options[0].choices).lines[0].discountPercent).toBe(5);
  const { lines, skipped } = read("Name;Account;Discount\nA;1;5\n;2;5\nB;3;120\na;4;\nC;5;1;x\nM\ufffdller;6;");
  expect(lines).toHaveLength(1);
  expect(skipped.map(({ reason }) => reason).join("|")).toMatch(
    /No name.*“120”.*another account.*more cells.*could not be read/,
  );
});

it("reads back whatever it exports", () => {
  const random = seededRandom(3);
  const bits = ["a", "É", "Ж", ";", ",", '"', "=1", "007", "+4", "'", " b", "|", "8 x 2400"];
  const text = () =>
    Array.from({ length: 1 + below(random, 4) }, () => bits[below(random, bits.length)])
      .join("")
      .trim();
  for (let turn = 0; turn < 200; turn++) {
    const customers = Array.from({ length: 1 + below(random, 3) }, (_, at) => ({
      ...NO_DETAILS,
      ...Object.fromEntries(["account", "contact", "phone", "email", "taxNumber", "terms"].map((key) => [key, text()])),
      name: `${text()} n${at}`,
      address: `${text()}\n${text()}`,
      deliveries: Array.from({ length: below(random, 3) }, text),
      language: "fr",
      taxPercent: below(random, 25_000) / 1000,
      discountPercent: below(random, 40) / 4,
    }));
    expect(read(writeCsv(customerTable(customers), turn % 2 ? "de" : "en")).lines).toMatchObject(customers);
  }
});
