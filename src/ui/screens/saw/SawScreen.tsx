import "./saw.css";
import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { Dropped } from "../../parts/changes/Dropped";
import { Amended } from "./Amended";
import { useWakeLock } from "./use-wake-lock";
import { Withdrawn } from "./Withdrawn";
import { WorkList } from "./WorkList";
import { WorkPage } from "./WorkPage";

/** For someone in gloves, a metre from the screen. */
export default function SawScreen(): ReactNode {
  useWakeLock();
  return (
    <div className="page saw">
      <Amended />
      <Dropped />
      <Withdrawn />
      <Switch>
        <Route path="/saw/:workId/:bundleId?">{(params) => <WorkPage key={params.workId} {...params} />}</Route>
        <Route component={WorkList} />
      </Switch>
    </div>
  );
}
