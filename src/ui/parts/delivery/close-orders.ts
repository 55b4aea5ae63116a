import { t } from "../../../words/t";
import { sendWithUndo } from "../records/undo";

export const closeOrders = (orderIds: string[]): Promise<number> =>
  sendWithUndo("closeWithoutNote", { orderIds }, (closed) =>
    t("{closed, plural, one {The order is} other {# orders are}} closed without a delivery note.", { closed }),
  );
