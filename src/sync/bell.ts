/** Wakes one sleeper. A ring while nobody sleeps is kept for the next. */
export class Bell {
  #rung = false;
  #wake = (): void => undefined;

  readonly ring = (): void => {
    this.#rung = true;
    this.#wake();
  };

  get hasRung(): boolean {
    return this.#rung;
  }

  /** Until it rings, the signal aborts, or the time is up. */
  async sleep(signal: AbortSignal, ms?: number): Promise<void> {
    if (!this.#rung && !signal.aborted) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      await new Promise<void>((resolve) => {
        this.#wake = () => resolve();
        signal.addEventListener("abort", this.#wake);
        if (ms !== undefined) timer = setTimeout(resolve, ms);
      });
      clearTimeout(timer);
      signal.removeEventListener("abort", this.#wake);
    }
    this.#rung = false;
  }
}

export const pause = (signal: AbortSignal, ms: number): Promise<void> => new Bell().sleep(signal, ms);
