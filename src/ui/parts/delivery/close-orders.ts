import { sendWithUndo } from "../records/undo";

export const closeOrders = (orderIds: string[]): Promise<number> =>
  sendWithUndo("closeWithoutNote", { orderIds }, (closed) =>
    closed === 1
      ? "The order is closed without a delivery note."
      : `${closed} orders are closed without a delivery note.`,
  );
