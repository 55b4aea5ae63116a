import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { keepFocus } from "../kit/common/keep-focus";
import { App } from "./App";
import { prepareOffline } from "./offline";

function draw(): void {
  createRoot(document.getElementById("app")!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

// A shared workshop's server marks the page, and the mark stays in the copy that is kept for working offline.
if (document.querySelector('meta[name="sawplan-shared"]'))
  void import("../parts/sharing/start").then(({ startSharing }) => startSharing()).then(draw);
else draw();
prepareOffline();
keepFocus();
