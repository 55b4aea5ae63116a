import type { ReactNode } from "react";
import { isBlank } from "../../../storage/history";
import { hasDemo } from "../../../storage/quotes";
import { t } from "../../../words/t";
import { loadDemo } from "../../../workshop/demo/load";
import { notify } from "../../kit/common/notices";
import { Action } from "../../kit/controls/Action";
import { isShared, useMay } from "../sharing/sharing";
import { ask, send, useLive, workshop } from "./database";
import { IN_WORKERS } from "./solving";

async function load(): Promise<void> {
  await loadDemo(workshop, IN_WORKERS);
  notify(t("A made-up workshop is loaded, marked “(demo)”: stock, quotes and 100 orders. Settings removes it."));
}

async function remove(): Promise<void> {
  await send("removeDemo", {});
  notify(t("The demonstration workshop is removed. Your own records are as they were."));
}

/** Loads the demonstration workshop. Once that is there, it is gone unless `removes`. */
export function DemoButton({ removes = false, label }: { removes?: boolean; label?: string }): ReactNode {
  const loaded = useLive(() => ask(hasDemo));
  const may = useMay("removeDemo");
  // In a shared workshop everyone would get it, so it is only offered while there is nothing real to mix it with.
  const isWanted = useLive(async () => !isShared() || (await ask(isBlank)));
  if (!may || loaded === undefined || (loaded ? !removes : !isWanted)) return null;
  return (
    <Action run={loaded ? remove : load} busy={loaded ? t("Removing…") : t("Planning its orders…")}>
      {loaded ? t("Remove the demonstration workshop") : (label ?? t("Load the demonstration workshop"))}
    </Action>
  );
}
