import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { LengthUnit } from "../../../model/units";
import type { Language } from "../../../words/speaker";
import { keptLocally } from "./kept-locally";

export type Theme = "system" | "light" | "dark";

interface Preferences {
  unit: LengthUnit;
  theme: Theme;
  /** It takes effect when the page is next loaded. */
  language: Language | "system";
}

/** How this browser shows things. It changes no stored figure. */
export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ unit: "mm", theme: "system", language: "system" }), keptLocally("preferences")),
);
