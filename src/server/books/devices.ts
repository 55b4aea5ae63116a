// Each device has a code that starts its offcut numbers, and no two have the same. The server is one of them.
import { nanoid } from "nanoid";
import type { Replies, RequestOf } from "../../sync/protocol";
import { newDeviceCode } from "../../workshop/ids";
import { first, type Sql } from "../sql/database";
import { headIn, storeOn, type Head } from "./store";

export interface Enrolled {
  id: string;
  code: string;
  /** The number of its last entry that has run. */
  taken: number;
}

export const deviceIn = (sql: Sql, id: string): Promise<Enrolled | undefined> =>
  first<Enrolled>(sql, "select id, code, taken from devices where id = ?", id);

export const isHeld = async (sql: Sql, code: string): Promise<boolean> =>
  (await first(sql, "select id from devices where code = ?", code)) !== undefined;

async function addDevice(sql: Sql, head: Head, id: string, wanted?: string): Promise<Enrolled> {
  let code = wanted;
  if (code === undefined || (await isHeld(sql, code))) {
    const store = storeOn(sql, head);
    // Restored books have the numbers and steps of devices that this database never saw.
    const { seen = {} } = (await store.meta("identity")) ?? {};
    do code = newDeviceCode();
    while (code in seen || (await isHeld(sql, code)) || (await store.find("lotsNumbered", `${code}1`)).length > 0);
  }
  await sql.insert("devices (id, code, taken)", [[id, code, 0]]);
  return { id, code, taken: 0 };
}

export async function enrol(sql: Sql, request: RequestOf<"enrol">): Promise<Replies["enrol"]> {
  const head = await headIn(sql);
  const device = (await deviceIn(sql, request.device)) ?? (await addDevice(sql, head, request.device, request.code));
  return { code: device.code, next: device.taken + 1, epoch: head.epoch };
}

/** The books may be older than numbers that are already on labels, so the server never counts on under an old code. */
export async function renewOwnCode(sql: Sql, head: Head): Promise<void> {
  const { code } = await addDevice(sql, head, `server ${nanoid()}`);
  await storeOn(sql, head).setMeta("device", { code, lastOffcut: 0 });
}
