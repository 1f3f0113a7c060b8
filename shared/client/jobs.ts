import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { Collection } from './collection.ts';
import type { JobOf, RequestOf } from './requests.ts';
import type { Job, JobState, JobType, Queries } from './schema.ts';
import { type CallOptions, pause } from './transport.ts';

export interface SubmitOptions extends CallOptions {
  /** By default a random one, which makes this call's own retries safe. Give one to retry across restarts. */
  idempotencyKey?: string;
}

export interface WaitOptions extends CallOptions {
  /** Told of each change, from the earliest that the server still has. */
  onProgress?(state: JobState): void;
}

/** Under the idle limit of most proxies. */
const WAIT_SECONDS = 25;
const RECONNECT_MS = 500;

export class Jobs extends Collection<Job, Queries['listJobs']> {
  create<Type extends JobType>(
    request: { type: Type } & RequestOf<NoInfer<Type>>,
    { signal, idempotencyKey = randomKey() }: SubmitOptions = {},
  ): Promise<JobOf<Type>> {
    const headers = { 'idempotency-key': idempotencyKey };
    return this.transport.json('/jobs', { method: 'POST', body: JSON.stringify(request), headers, signal });
  }

  cancel(id: string, options?: CallOptions): Promise<Job> {
    return this.transport.json(`${this.pathOf(id)}/cancel`, { ...options, method: 'POST' });
  }

  /** The job once it has ended, whether it succeeded or not. */
  async wait(id: string, { onProgress, signal }: WaitOptions = {}): Promise<Job> {
    if (onProgress) return this.#follow(id, onProgress, signal);
    for (; ; await pause(RECONNECT_MS, signal)) {
      const job = await this.transport.json<Job>(this.pathOf(id), {
        headers: { prefer: `wait=${WAIT_SECONDS}` },
        signal,
      });
      if (job.finishedAt) return job;
    }
  }

  /** A file of a job's `result.artifacts`, to read as text, a blob or a stream. */
  artifact(id: string, name: string, options?: CallOptions): Promise<Response> {
    return this.transport.send(`${this.pathOf(id)}/artifacts/${encodeURIComponent(name)}`, options);
  }

  /** A stream that breaks is taken up after its last event. */
  async #follow(id: string, onProgress: (state: JobState) => void, signal?: AbortSignal): Promise<Job> {
    const headers: Record<string, string> = {};
    for (; ; await pause(RECONNECT_MS, signal)) {
      const response = await this.transport.send(`${this.pathOf(id)}/events`, { headers, signal });
      for await (const message of messagesIn(response)) {
        if (message.event === 'end') return JSON.parse(message.data);
        if (message.event === 'progress') onProgress(JSON.parse(message.data));
        if (message.id) headers['last-event-id'] = message.id;
      }
    }
  }
}

/** Until the stream ends or breaks. `EventSource` cannot send a key. */
async function* messagesIn({ body }: Response): AsyncGenerator<EventSourceMessage> {
  const messages: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (message) => messages.push(message) });
  const reader = (body as NonNullable<typeof body>).pipeThrough(new TextDecoderStream()).getReader();
  try {
    for (;;) {
      const text = await reader.read().then(
        ({ value }) => value,
        () => undefined,
      );
      if (text === undefined) return;
      parser.feed(text);
      yield* messages.splice(0);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** `randomUUID` is missing from pages that are served over plain HTTP. */
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
