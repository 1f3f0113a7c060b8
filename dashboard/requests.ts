/** The state of a call to the server, for a component to show. */
import { useEffect, useState } from 'preact/hooks';

export interface Loading<Value> {
  /** The latest. It stays while the next is loaded, so that a page does not flicker. */
  value?: Value;
  error?: Error;
  reload(): void;
}

export interface LoadOptions {
  /** Loads again this long after each answer. */
  refreshMs?: number;
  /** Waits first, for the user to stop typing. */
  delayMs?: number;
}

export function useLoad<Value>(
  load: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
  { refreshMs, delayMs = 0 }: LoadOptions = {},
): Loading<Value> {
  const [state, setState] = useState<{ value?: Value; error?: Error }>({});
  const [reloads, setReloads] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    let timer = setTimeout(attempt, delayMs);
    async function attempt(): Promise<void> {
      const outcome = await load(controller.signal).then(
        (value) => ({ value, error: undefined }),
        (error: Error) => ({ error }),
      );
      if (controller.signal.aborted) return;
      setState((before) => ({ ...before, ...outcome }));
      if (refreshMs) timer = setTimeout(attempt, refreshMs);
    }
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [...inputs, reloads]);

  return { ...state, reload: () => setReloads((count) => count + 1) };
}

export interface Action {
  isBusy: boolean;
  error?: Error;
  /** Does nothing while the last one runs, so that a double click counts once. */
  run(work: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (state.isBusy) return;
    setState({ isBusy: true });
    try {
      await work();
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, error: error as Error });
    }
  }
  return { ...state, run };
}
