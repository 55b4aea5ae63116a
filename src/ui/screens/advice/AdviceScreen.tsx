import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { Empty } from "../../kit/controls/Empty";
import { ProductAdvice } from "./ProductAdvice";

export default function AdviceScreen(): ReactNode {
  return (
    <div className="page">
      <h1>Advice</h1>
      <Switch>
        <Route path="/advice/:id">{({ id }) => <ProductAdvice key={id} id={id} />}</Route>
        <Route>
          <Empty title="Choose a product" hint="Its past orders are sawn again, to find what to stock and keep." />
        </Route>
      </Switch>
    </div>
  );
}
