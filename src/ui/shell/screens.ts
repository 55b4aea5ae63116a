import { lazy, type ComponentType } from "react";

export interface Screen {
  /** Its address. Addresses below it are the screen's own to route. */
  path: string;
  title: string;
  component: ComponentType;
}

const screen = (path: string, title: string, load: () => Promise<{ default: ComponentType }>): Screen => ({
  path,
  title,
  component: lazy(load),
});

/** In the order of the top bar. Each is loaded when it is first opened. */
export const SCREENS: Screen[] = [
  screen("/", "Cut list", () => import("../job/JobScreen")),
  screen("/compare", "Compare", () => import("../compare/CompareScreen")),
  screen("/quotes", "Quotes", () => import("../quotes/QuotesScreen")),
  screen("/orders", "Orders", () => import("../orders/OrdersScreen")),
  screen("/day", "Day plan", () => import("../day/DayScreen")),
  screen("/saw", "Saw", () => import("../saw/SawScreen")),
  screen("/stock", "Stock", () => import("../stock/StockScreen")),
  screen("/settings", "Settings", () => import("../settings/SettingsScreen")),
];

export const screenAt = (location: string): Screen | undefined =>
  SCREENS.find(({ path }) => location === path || location.startsWith(`${path}/`));
