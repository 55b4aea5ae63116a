import { wrap } from "comlink";
import { t } from "../words/t";
import { Pool, type Thread } from "./pool";
import type { SolverService } from "./solver-service";

function threadOf(worker: Worker): Thread {
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      reject(
        new Error(
          t("The solver stopped unexpectedly: {cause}", {
            cause: event.message || t("its worker could not be started"),
          }),
        ),
      );
    });
  });
  return { service: wrap<SolverService>(worker), crashed, terminate: () => worker.terminate() };
}

/** A Web Worker for each core, and at least two, so that a long search leaves room for a quick one. */
export const webPool = (start: () => Worker): Pool =>
  new Pool(() => threadOf(start()), Math.max(2, navigator.hardwareConcurrency || 2));
