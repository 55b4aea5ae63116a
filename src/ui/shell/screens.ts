import { lazy, type ComponentType } from "react";

export interface Screen {
  /** Its address. Addresses below it are the screen's own to route. */
  path: string;
  title: string;
  component: ComponentType;
  /** It is listed under "More", not as a tab. */
  more?: true;
}

const screen = (path: string, title: string, load: () => Promise<{ default: ComponentType }>): Screen => ({
  path,
  title,
  component: lazy(load),
});

/** In the order of the top bar. Each is loaded when it is first opened. */
export const SCREENS: Screen[] = [
  screen("/", "Cut list", () => import("../screens/job/JobScreen")),
  screen("/compare", "Compare", () => import("../screens/compare/CompareScreen")),
  screen("/quotes", "Quotes", () => import("../screens/quotes/QuotesScreen")),
  screen("/orders", "Orders", () => import("../screens/orders/OrdersScreen")),
  screen("/day", "Day plan", () => import("../screens/day/DayScreen")),
  screen("/saw", "Saw", () => import("../screens/saw/SawScreen")),
  screen("/stock", "Stock", () => import("../screens/stock/StockScreen")),
  screen("/settings", "Settings", () => import("../screens/settings/SettingsScreen")),
  { ...screen("/advice", "Advice", () => import("../screens/advice/AdviceScreen")), more: true },
];

export const screenAt = (location: string): Screen | undefined =>
  SCREENS.find(({ path }) => location === path || location.startsWith(`${path}/`));
