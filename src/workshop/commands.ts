// The table of commands: every way in which the books can change, and who may send it.
import type * as z from "zod/mini";
import { noteAbout } from "./about";
import { adviceCommands } from "./advice/commands";
import { buyingCommands } from "./buying/commands";
import { purchaseCommands } from "./buying/orders";
import type { Command } from "./command";
import { customerCommands } from "./customers/commands";
import { pricingCommands } from "./customers/pricing";
import { dayCommands } from "./day/commands";
import { deliveryCommands } from "./delivery/commands";
import { demoCommands } from "./demo/commands";
import { idAt, newDeviceCode, tickAfter } from "./ids";
import { amendCommands } from "./quotes/amend/commands";
import { draftCommands } from "./quotes/drafts";
import { jobCommands } from "./quotes/jobs";
import { orderCommands } from "./quotes/orders";
import { revisionCommands } from "./quotes/revisions";
import { standInCommands } from "./quotes/stand-ins";
import { valid } from "./refusal";
import { OFFICE, OWNER, PLANNERS, SAWYERS, sentBy, type Role } from "./roles";
import { sawCommands } from "./saw/commands";
import { reportCommands } from "./saw/reports";
import { workFileCommands } from "./saw/work-files";
import { importCommands } from "./stock/imports";
import { lotCommands } from "./stock/lots";
import { nameCommands } from "./stock/names";
import { productCommands } from "./stock/products";
import { reversalCommands } from "./stock/reversals";
import type { Reader, Receipt, Store } from "./store";
import { undoCommands } from "./undo/commands";

const CHANGES = {
  ...sentBy(PLANNERS, productCommands, { updateSettings: OWNER, ensureProducts: OFFICE }),
  ...sentBy(OFFICE, nameCommands),
  ...sentBy(PLANNERS, lotCommands),
  ...sentBy(PLANNERS, reversalCommands),
  ...sentBy(PLANNERS, importCommands),
  ...sentBy(PLANNERS, adviceCommands),
  ...sentBy(PLANNERS, buyingCommands),
  ...sentBy(PLANNERS, purchaseCommands),
  ...sentBy(OFFICE, draftCommands),
  ...sentBy(OFFICE, orderCommands),
  ...sentBy(OFFICE, revisionCommands),
  ...sentBy(OFFICE, amendCommands),
  ...sentBy(OFFICE, standInCommands),
  ...sentBy(OFFICE, customerCommands),
  ...sentBy(OFFICE, pricingCommands),
  ...sentBy(OFFICE, jobCommands),
  ...sentBy(OFFICE, deliveryCommands),
  ...sentBy(PLANNERS, dayCommands),
  ...sentBy(SAWYERS, sawCommands),
  ...sentBy(PLANNERS, workFileCommands),
  ...sentBy(PLANNERS, reportCommands),
  ...sentBy(OWNER, demoCommands),
} satisfies Record<string, { roles: readonly Role[] }>;

export const COMMANDS = { ...CHANGES, ...sentBy(OWNER, undoCommands(CHANGES)) };

/** Who may send a command with these arguments. A change is undone by those who may make it. */
export function rolesFor(name: CommandName, args: unknown): readonly Role[] {
  const undone: unknown = name === "undoCommand" && Object(args).name;
  return COMMANDS[typeof undone === "string" && Object.hasOwn(CHANGES, undone) ? (undone as CommandName) : name].roles;
}

export type CommandName = keyof typeof COMMANDS;
export type Args<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]["schema"]>;
export type Result<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]["run"]>>;

/** Some books, wherever they are kept. */
export interface Workshop {
  send: <Name extends CommandName>(name: Name, args: Args<Name>) => Promise<Result<Name>>;
  /** Reads the books as they stand at one moment. */
  read: <T>(query: (store: Reader) => Promise<T>) => Promise<T>;
}

/** Runs a command. The same books, receipt and arguments give the same result anywhere. It is recorded if it changes anything. */
export async function execute<Name extends CommandName>(
  books: Store,
  receipt: Receipt & { name: Name },
  args: unknown,
): Promise<Result<Name>> {
  const { subject, schema, run } = COMMANDS[receipt.name] as Command<z.ZodMiniType, unknown>;
  const checked = valid(schema, args, subject);
  const device = { lastOffcut: 0, ...(await books.meta("device")), code: receipt.device };
  let [ids, changed] = [0, false];
  const about = {};
  const store: Store = {
    ...books,
    setMeta: (key, value) => ((changed = true), books.setMeta(key, value)),
    put: (table, records) => (
      (changed ||= records.length > 0),
      noteAbout(about, table, records),
      books.put(table, records)
    ),
    remove: (table, keys) => ((changed ||= keys.length > 0), books.remove(table, keys)),
  };
  const result = await run(
    {
      store,
      now: receipt.at,
      command: receipt.id,
      device: receipt.device,
      newId: () => receipt.id + (ids++).toString(36).padStart(4, "0"),
      newOffcutNumber: () => device.code + ++device.lastOffcut,
    },
    checked,
  );
  if (changed) {
    const lastTick = tickAfter(device.lastTick ?? 0, receipt.at);
    await Promise.all([
      books.put("commands", [{ ...receipt, about }]),
      books.setMeta("device", { ...device, lastTick }),
    ]);
  }
  return result as Result<Name>;
}

/** Runs a command on the device that keeps the books, at this moment by its clock. */
export async function executeHere<Name extends CommandName>(
  store: Store,
  at: number,
  name: Name,
  args: Args<Name>,
): Promise<Result<Name>> {
  const { code = newDeviceCode(), lastTick = 0 } = (await store.meta("device")) ?? {};
  return execute(store, { id: idAt(tickAfter(lastTick, at)), name, at, device: code }, args);
}
