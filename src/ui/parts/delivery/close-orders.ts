import { t } from "../../../words/t";
import { sendWithUndo } from "../records/undo";

export const closeOrders = (orderIds: string[]): Promise<number> =>
  sendWithUndo("closeWithoutNote", { orderIds }, (closed) =>
    closed === 1
      ? t("The order is closed without a delivery note.")
      : t("{closed} orders are closed without a delivery note.", { closed }),
  );
