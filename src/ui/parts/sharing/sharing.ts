// Whether this page belongs to a shared workshop. It is all of sharing that an app without a server loads.
import type { ComponentType, ReactNode } from "react";
import { create } from "zustand";
import type { SharedWorkshop } from "../../../sync/client";
import type { Replica } from "../../../sync/replica";
import type { Status } from "../../../sync/status";
import type { CommandName } from "../../../workshop/commands";
import type { Role } from "../../../workshop/roles";

export interface Shared {
  db: Replica;
  client: SharedWorkshop;
  rolesOf: (name: CommandName) => readonly Role[];
  /** Stands in for the screens until someone is signed in and the books are here. */
  Gate: ComponentType<{ children: ReactNode }>;
  /** For the top bar. */
  Standing: ComponentType;
}

/** `shared` is set before the app is drawn, and then stays. */
export const useSharing = create<{ shared: Shared | null; status: Status | null }>(() => ({
  shared: null,
  status: null,
}));

export const isShared = (): boolean => useSharing.getState().shared !== null;

/** Undefined in a workshop that is not shared, and while nobody is signed in. */
export const useRole = (): Role | undefined => useSharing(({ status }) => status?.me?.role);

/** Whether this person may send a command. Without a server, anyone may. */
export const useMay = (name: CommandName): boolean =>
  useSharing(({ shared, status }) => !shared || (!!status?.me && shared.rolesOf(name).includes(status.me.role)));

/** False while a new device's history is still coming. */
export const useHasHistory = (): boolean => useSharing(({ status }) => status?.complete ?? true);
