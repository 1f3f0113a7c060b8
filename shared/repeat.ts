import { setTimeout } from 'node:timers/promises';

/**
 * Runs a task now and again after each pause, so that runs never overlap.
 * @returns the function that ends the repetition; a run in progress is left to finish
 */
export function repeat(pauseMs: number, task: () => Promise<unknown>, onError: (error: unknown) => void): () => void {
  const stopped = new AbortController();
  async function loop(): Promise<void> {
    while (!stopped.signal.aborted) {
      await task().catch(onError);
      await setTimeout(pauseMs, undefined, { signal: stopped.signal }).catch(() => {});
    }
  }
  void loop();
  return () => stopped.abort();
}
