import "./kit/styles/tokens.css";
import "./kit/styles/base.css";
import "./kit/styles/controls.css";
import { startSpeaking } from "./shell/language";

// The app's modules name their tables and columns as they load, so the language comes first.
void startSpeaking().then(() => import("./shell/start"));
