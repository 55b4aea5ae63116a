import { expect, it } from "vitest";
import { formatFor } from "../../kit/common/format";
import { roughLength, roughMass } from "./cost-unit";

it.each([
  ["mm", "37 m, 0 m, 933 kg, -2 kg"],
  ["ft-in", "123 ft, 0 ft, 2,058 lb, -4 lb"],
] as const)("gives estimates in whole units beside %s", (unit, shown) => {
  const format = formatFor(unit, "en-GB");
  const figures = [
    roughLength(37_420, format),
    roughLength(-90, format),
    roughMass(933.4, format),
    roughMass(-2, format),
  ];
  expect(figures.join(", ").replaceAll("\u00A0", " ")).toBe(shown);
});
