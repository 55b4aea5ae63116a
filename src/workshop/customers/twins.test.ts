import { expect, it } from "vitest";
import { newCustomer } from "./records";
import { twinsAmong } from "./twins";

const reasonFor = (...pair) =>
  twinsAmong(pair.map((one, at) => ({ ...newCustomer(`c${at}`, one.name ?? one, 0), ...(one.name && one) })))[0]
    ?.reason;

it.each([
  ["Example Stairs", "Example Stairs Ltd.", "name"],
  ["Example Stairs", "Exmaple Stairs", "name"],
  ["Example Stairs", "Example Stair", "name"],
  ["Musterbau Süd GmbH & Co. KG", "Sued Musterbau", "name"],
  ["Société Exemple S.A.R.L.", "Societe Exemple", "name"],
  [{ name: "North", taxNumber: "DE 123 456" }, { name: "South", taxNumber: "de123456" }, "taxNumber"],
  [{ name: "North", address: "1 Mill Lane,\nTown" }, { name: "South", address: "1 mill lane, town" }, "address"],
  ["Example Stairs", "Example Gates", undefined],
  ["Sample Sheds 12", "Sample Sheds 13", undefined],
  ["ABC Ltd", "ABD Ltd", undefined],
  [{ name: "Sample Sheds", taxNumber: "11111" }, { name: "Sample Sheds Ltd", taxNumber: "22222" }, undefined],
  [{ name: "Sample Sheds", unlike: ["c1"] }, "Sample Sheds Ltd", undefined],
  [{ name: "Sample Sheds", mergedInto: "c1" }, "Sample Sheds Ltd", undefined],
])("takes %j and %j for twins by %s", (a, b, reason) => expect(reasonFor(a, b)).toBe(reason));
