import "./kit/styles/tokens.css";
import "./kit/styles/base.css";
import "./kit/styles/controls.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/App";
import { prepareOffline } from "./shell/offline";

function draw(): void {
  createRoot(document.getElementById("app")!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

// A shared workshop's server marks the page, and the mark stays in the copy that is kept for working offline.
if (document.querySelector('meta[name="sawplan-shared"]'))
  void import("./parts/sharing/start").then(({ startSharing }) => startSharing()).then(draw);
else draw();
prepareOffline();
