import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter";
import { solverService } from "../workers/solver-service";
import { nodeHost } from "./host";

expose(solverService(nodeHost), nodeEndpoint(parentPort!));
