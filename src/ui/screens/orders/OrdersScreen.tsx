import "./orders.css";
import type { ReactNode } from "react";
import { Link, Route, Switch } from "wouter";
import { t } from "../../../words/t";
import { Empty } from "../../kit/controls/Empty";
import { Dropped } from "../../parts/changes/Dropped";
import { Doubts } from "../../parts/delivery/Doubt";
import { Conflicts } from "../../parts/handover/Conflicts";
import { QuotePage } from "../../parts/quote/QuotePage";
import { DemoButton } from "../../parts/records/DemoButton";
import { Late } from "../../parts/owed/Late";
import { ToReplan } from "../../parts/owed/ToReplan";
import { May } from "../../parts/sharing/May";
import { HeatPage } from "./HeatPage";
import { NoteList } from "./NoteList";
import { NotePage } from "./NotePage";
import { OrderList } from "./OrderList";

function AllOrders(): ReactNode {
  return (
    <div className="page">
      <div className="row">
        <h1>{t("Orders")}</h1>
        <Link href="/orders/notes" className="button push">
          {t("Delivery notes")}
        </Link>
        <May send="chooseOrders">
          <Link href="/day" className="button">
            {t("Go to the day plan")}
          </Link>
        </May>
      </div>
      <Conflicts />
      <Doubts />
      <Dropped />
      <Late />
      <ToReplan />
      <OrderList>
        <Empty title={t("No open orders")} hint={t("A quote becomes an order when you accept it.")}>
          <Link href="/quotes" className="button primary">
            {t("Go to Quotes")}
          </Link>
          <DemoButton />
        </Empty>
      </OrderList>
    </div>
  );
}

export default function OrdersScreen(): ReactNode {
  return (
    <Switch>
      <Route path="/orders/notes" component={NoteList} />
      <Route path="/orders/note/:id">{({ id }) => <NotePage key={id} id={id} />}</Route>
      <Route path="/orders/heat/*" component={HeatPage} />
      <Route path="/orders/:id">{({ id }) => <QuotePage key={id} id={id} />}</Route>
      <Route component={AllOrders} />
    </Switch>
  );
}
