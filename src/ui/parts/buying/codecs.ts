import { LIMITS } from "../../../model/job";
import type { Format } from "../../kit/common/format";
import { numberCodec, type Codec } from "../../kit/controls/codecs";

export const barsCodec = (format: Format, least = 1): Codec<number> =>
  numberCodec(format, { least, most: LIMITS.pieces, whole: true });
