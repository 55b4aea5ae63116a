import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";

export const insteadOf = (now: string, before: string): string => t("{now} instead of {before}", { now, before });

/** In minutes, so that it can be checked against the hourly rate. */
export const sawTime = (seconds: number, format: Format): string => `${format.number(seconds / 60, 1)}\u00A0min`;
