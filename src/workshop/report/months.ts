import { dayOf } from "../ids";

/** The local month of a moment, as YYYY-MM. */
export const monthOf = (time: number): string => dayOf(time).slice(0, 7);

/** The first moment of a month, or of one some months later. */
export const startOf = (month: string, later = 0): number =>
  new Date(Number(month.slice(0, 4)), Number(month.slice(5)) - 1 + later, 1).getTime();

export const monthBefore = (month: string): string => monthOf(startOf(month, -1));
