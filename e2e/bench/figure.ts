import { test } from "@playwright/test";

export interface Figure {
  name: string;
  value: number;
  unit: "s" | "ms" | "kB" | "%" | "×" | "EUR" | "views";
  /** The value to stay under, in the same unit. */
  target?: number;
}

/** Hands a figure to the reporter. A missed target shows in the table, and fails nothing. */
export function report(name: string, value: number, unit: Figure["unit"], target?: number) {
  const figure: Figure = { name, value, unit, target };
  test.info().annotations.push({ type: "figure", description: JSON.stringify(figure) });
}
