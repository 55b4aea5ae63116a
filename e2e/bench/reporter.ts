import { cpus } from "node:os";
import type { Reporter, TestCase, TestResult } from "@playwright/test/reporter";
import { markdownTable } from "../../src/bench/markdown";
import type { Figure } from "./figure";

const DECIMALS = { s: 2, ms: 0, kB: 0, "%": 1, "×": 1, EUR: 0, views: 0 };

const rowOf = ({ name, value, unit, target }: Figure) => [
  name,
  `${value.toFixed(DECIMALS[unit])} ${unit}`,
  target === undefined ? "" : `under ${target} ${unit}: ${value < target ? "met" : "MISSED"}`,
];

/** Prints the figures of the runs whose checks held, each beside its target. */
export default class FigureTable implements Reporter {
  private readonly figures: Figure[] = [];

  onTestEnd(_: TestCase, { status, annotations }: TestResult) {
    if (status !== "passed") return;
    for (const { type, description } of annotations) if (type === "figure") this.figures.push(JSON.parse(description!));
  }

  onEnd() {
    console.log(`\n${cpus().length} × ${cpus()[0]?.model}\n`);
    console.log(markdownTable(["figure", "measured", "target"], this.figures.map(rowOf)));
  }
}
