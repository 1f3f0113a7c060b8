/** One HTTP call, with the retries that are safe for it. */
import { ApiError, ConnectionError } from './errors.ts';
import type { Problem } from './schema.ts';

export interface ClientSettings {
  /** By default, `http://localhost:3000`. */
  url?: string;
  /** Needed once the server has an admin key. */
  key?: string;
  /** How often a call is tried again. By default 5, which takes up to 8 seconds of waiting. */
  retries?: number;
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Abandons the call. A job that it started goes on. */
  signal?: AbortSignal;
}

export interface Call extends CallOptions {
  method?: 'GET' | 'POST' | 'DELETE';
  query?: object;
  headers?: Record<string, string>;
  body?: string | Blob;
  /** Whether doing it twice would do harm. It is then sent again only if the server says that it did nothing. */
  atMostOnce?: boolean;
}

const TURNED_AWAY = [429, 503];
const LOST_BY_PROXY = [502, 504];
const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 30_000;

export class Transport {
  readonly #settings: Required<ClientSettings>;

  constructor({ url = 'http://localhost:3000', key = '', retries = 5, fetch = globalThis.fetch }: ClientSettings) {
    this.#settings = { url: url.replace(/\/+$/, ''), key, retries, fetch };
  }

  json<Answer>(path: string, call: Call = {}): Promise<Answer> {
    return this.#retrying(path, call, (response) => response.text()).then(JSON.parse);
  }

  /** For an answer that is a stream, or empty. */
  send(path: string, call: Call = {}): Promise<Response> {
    return this.#retrying(path, call, async (response) => response);
  }

  async #retrying<Read>(path: string, call: Call, read: (response: Response) => Promise<Read>): Promise<Read> {
    const request = this.#requestOf(call);
    const { url, retries, fetch } = this.#settings;
    for (let attempt = 0; ; attempt++) {
      let response: Response | undefined;
      let failure: Error;
      try {
        response = await fetch(url + path + queryString(call.query), request);
        if (response.ok) return await read(response);
        failure = new ApiError(await problemIn(response));
      } catch (cause) {
        call.signal?.throwIfAborted();
        failure = new ConnectionError(url, cause);
      }
      if (attempt >= retries || !mayRetry(failure, call)) throw failure;
      await pause(waitBefore(attempt, response), call.signal);
    }
  }

  #requestOf({ method, headers, body, signal }: Call): RequestInit {
    const { key } = this.#settings;
    const all = new Headers(headers);
    if (key) all.set('authorization', `Bearer ${key}`);
    if (typeof body === 'string') all.set('content-type', 'application/json');
    return { method, headers: all, body, signal };
  }
}

function mayRetry(failure: Error, { atMostOnce }: Call): boolean {
  if (!(failure instanceof ApiError)) return !atMostOnce;
  const { status } = failure.problem;
  return TURNED_AWAY.includes(status) || (LOST_BY_PROXY.includes(status) && !atMostOnce);
}

/** Doubling, with jitter, and never less than the server asks for. */
function waitBefore(attempt: number, response?: Response): number {
  const asked = 1000 * Number(response?.headers.get('retry-after')) || 0;
  return Math.min(LONGEST_WAIT_MS, Math.max(asked, (FIRST_WAIT_MS * 2 ** attempt * (1 + Math.random())) / 2));
}

/** A proxy's error page is no problem document. */
async function problemIn(response: Response): Promise<Problem> {
  const { status, statusText: title } = response;
  const problem = (await response.json().catch(() => undefined)) as Problem | undefined;
  return problem?.detail
    ? { ...problem, status }
    : { type: 'about:blank', title, status, detail: `The server answered ${status}.` };
}

function queryString(query: object = {}): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, String(value)]),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, ms);
    function abort(): void {
      clearTimeout(timer);
      reject(signal?.reason);
    }
    signal?.addEventListener('abort', abort, { once: true });
  });
}
