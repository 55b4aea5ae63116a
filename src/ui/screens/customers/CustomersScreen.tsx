import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { CustomerList } from "./CustomerList";
import { CustomerPage } from "./CustomerPage";

export default function CustomersScreen(): ReactNode {
  return (
    <Switch>
      <Route path="/customers/:id">{({ id }) => <CustomerPage key={id} id={id} />}</Route>
      <Route>
        <CustomerList />
      </Route>
    </Switch>
  );
}
