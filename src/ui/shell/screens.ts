import { lazy, type ComponentType } from "react";
import { t } from "../../words/t";
import { OFFICE, OWNER, PLANNERS, SAWYERS, type Role } from "../../workshop/roles";
import { isShared, useRole } from "../parts/sharing/sharing";

export interface Screen {
  /** Its address. Addresses below it are the screen's own to route. */
  path: string;
  title: string;
  component: ComponentType;
  /** It is listed under "More", not as a tab. */
  more?: true;
  /** Who has it in a shared workshop, if not the whole office. */
  roles?: readonly Role[];
  /** There is none without a server. */
  sharedOnly?: true;
  /** It needs no workshop to be set up, so the first steps keep away from it. */
  unguided?: true;
}

const screen = (path: string, title: string, load: () => Promise<{ default: ComponentType }>): Screen => ({
  path,
  title,
  component: lazy(load),
});

/** In the order of the top bar. Each is loaded when it is first opened. */
export const SCREENS: Screen[] = [
  { ...screen("/", t("Cut list"), () => import("../screens/job/JobScreen")), unguided: true },
  { ...screen("/compare", t("Compare@@screen"), () => import("../screens/compare/CompareScreen")), unguided: true },
  screen("/quotes", t("Quotes"), () => import("../screens/quotes/QuotesScreen")),
  screen("/orders", t("Orders"), () => import("../screens/orders/OrdersScreen")),
  { ...screen("/day", t("Day plan"), () => import("../screens/day/DayScreen")), roles: PLANNERS },
  { ...screen("/saw", t("Saw"), () => import("../screens/saw/SawScreen")), roles: SAWYERS, unguided: true },
  screen("/stock", t("Stock"), () => import("../screens/stock/StockScreen")),
  screen("/settings", t("Settings"), () => import("../screens/settings/SettingsScreen")),
  { ...screen("/buying", t("Buying"), () => import("../screens/buying/BuyingScreen")), more: true, roles: PLANNERS },
  { ...screen("/customers", t("Customers"), () => import("../screens/customers/CustomersScreen")), more: true },
  { ...screen("/advice", t("Advice"), () => import("../screens/advice/AdviceScreen")), more: true, roles: PLANNERS },
  {
    ...screen("/report", t("Report"), () => import("../screens/report/ReportScreen")),
    more: true,
    roles: PLANNERS,
  },
  { ...screen("/history", t("History"), () => import("../screens/history/HistoryScreen")), more: true },
  {
    ...screen("/people", t("People"), () => import("../screens/people/PeopleScreen")),
    more: true,
    roles: OWNER,
    sharedOnly: true,
  },
];

/** Those that this person has. */
export function useScreens(): Screen[] {
  const role = useRole();
  return SCREENS.filter(({ roles = OFFICE, sharedOnly }) => (isShared() ? role && roles.includes(role) : !sharedOnly));
}

export const screenAt = (location: string): Screen | undefined =>
  SCREENS.find(({ path }) => location === path || location.startsWith(`${path}/`));
