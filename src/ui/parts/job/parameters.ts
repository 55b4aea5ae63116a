import { LIMITS, type Costs, type Saw } from "../../../model/job";
import { t } from "../../../words/t";
import type { Format } from "../../kit/common/format";
import { lengthCodec, numberCodec, type Codec } from "../../kit/controls/codecs";

export type Parameter = keyof Saw | Exclude<keyof Costs, "cut">;

export interface Described {
  label: string;
  help: string;
  /** What an empty field stands for. */
  placeholder: string;
  codec: (format: Format) => Codec<number>;
}

const length = (format: Format): Codec<number> => lengthCodec(format, { zero: true });
const percent =
  (least: number) =>
  (format: Format): Codec<number> =>
    numberCodec(format, { least, most: 100, unit: "%", times: 100 });

export const PARAMETERS: Record<Parameter, Described> = {
  kerf: { label: t("Kerf"), help: t("What the blade removes."), placeholder: "0", codec: length },
  trim: {
    label: t("End trim"),
    help: t("Cut off a mill end before a tight piece, kerf included."),
    placeholder: "0",
    codec: length,
  },
  grip: {
    label: t("Grip"),
    help: t("What the feed must still hold behind a bar's last piece."),
    placeholder: "0",
    codec: length,
  },
  minOffcut: {
    label: t("Shortest offcut"),
    help: t("Anything shorter is scrap."),
    placeholder: t("keep none"),
    codec: length,
  },
  freeKerfs: {
    label: t("Free kerfs"),
    help: t("Saw cuts that a bar's overlength makes up for."),
    placeholder: "0",
    codec: (format) => numberCodec(format, { most: LIMITS.pieces, whole: true }),
  },
  offcutFixed: { label: t("Cost of an offcut"), help: t("Labelling and racking it."), placeholder: "0", codec: length },
  offcutRate: {
    label: t("Offcut's lost value"),
    help: t("The share of a kept offcut that counts as scrap."),
    placeholder: "0",
    codec: percent(0),
  },
  offcutUse: {
    label: t("Cost of using offcuts"),
    help: t("Under 100 uses up offcuts before new bars."),
    placeholder: "100",
    codec: percent(0.0001),
  },
  setup: {
    label: t("Set-up of a bundle"),
    help: t("Fetching, strapping and clamping its bars."),
    placeholder: "0",
    codec: length,
  },
};
