import { getDayPlan } from "../../../storage/day-plans";
import { t } from "../../../words/t";
import { ask, useLive } from "../../parts/records/database";
import "./day.css";
import { useState, type ReactNode } from "react";
import { Route, Switch, useRoute } from "wouter";
import { Conflicts } from "../../parts/handover/Conflicts";
import { Late } from "../../parts/owed/Late";
import { ToReplan } from "../../parts/owed/ToReplan";
import { OpenPlan } from "./OpenPlan";
import { OrderChoice } from "./OrderChoice";
import { Released } from "./Released";
import { WeekPage } from "./WeekPage";

function Day(): ReactNode {
  const plan = useLive(() => ask(getDayPlan));
  const [choosing, setChoosing] = useState(false);
  const [, params] = useRoute("/day/:productId");
  if (plan === undefined) return null;
  if (plan && !choosing)
    return <OpenPlan plan={plan} productId={params?.productId} onChoose={() => setChoosing(true)} />;
  return (
    <div className="page">
      <h1>{t("Day plan")}</h1>
      {!plan && <Released />}
      <Conflicts />
      <Late />
      <ToReplan />
      <OrderChoice before={plan?.orderIds} onDone={() => setChoosing(false)} />
    </div>
  );
}

export default function DayScreen(): ReactNode {
  return (
    <Switch>
      <Route path="/day/week" component={WeekPage} />
      <Route component={Day} />
    </Switch>
  );
}
