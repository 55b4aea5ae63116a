// Joins this page to its server. It runs before anything has opened a database.
import { BroadcastChannel, createLeaderElection } from "broadcast-channel";
import { lazy } from "react";
import { openShared } from "../../../sync/client";
import { Replica } from "../../../sync/replica";
import { COMMANDS } from "../../../workshop/commands";
import { useSharing } from "./sharing";

export function startSharing(): void {
  const db = new Replica();
  const client = openShared(db, {
    url: location.href,
    fetch: (url, request) => fetch(url, request),
    leadership: createLeaderElection(new BroadcastChannel(db.name)).awaitLeadership(),
  });
  client.status.subscribe((status) => useSharing.setState({ status }));
  for (const event of ["online", "offline"]) addEventListener(event, () => void client.reconnect());
  const Gate = lazy(() => import("./Gate"));
  const Standing = lazy(() => import("./Standing"));
  useSharing.setState({ shared: { db, client, rolesOf: (name) => COMMANDS[name].roles, Gate, Standing } });
}
