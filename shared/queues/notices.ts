import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';
import { PREFIX } from './connection.ts';

const CHANNEL = `${PREFIX}:notices`;
const LOOK_AGAIN_MS = 1000;

/** What has changed: the set of models, the set of keys, a job's progress, or that a job has ended. */
export type Topic = 'models' | 'keys' | `progress:${string}` | `ended:${string}`;

/** This process's own channels. A message for one of them needs no trip through Redis. */
const ownChannels = new Map<string, (message: string) => void>();

/** Tells every process that something changed. A notice can be lost, so listeners also look again now and then. */
export class Notices {
  readonly #publisher: Redis;
  readonly #subscriber: Redis;
  readonly #listeners = new EventEmitter().setMaxListeners(0);

  constructor(publisher: Redis, subscriber: Redis) {
    this.#publisher = publisher;
    this.#subscriber = subscriber;
    subscriber.on('message', (channel: string, message: string) => {
      if (channel === CHANNEL) this.#listeners.emit(message);
      else ownChannels.get(channel)?.(message);
    });
    subscriber.subscribe(CHANNEL).catch(() => {});
  }

  async publish(topic: Topic): Promise<void> {
    await this.#publisher.publish(CHANNEL, topic);
  }

  /** @returns the function that stops listening */
  on(topic: Topic, listener: () => void): () => void {
    this.#listeners.on(topic, listener);
    return () => this.#listeners.off(topic, listener);
  }

  /** Yields at once, after any of the topics is published, and at least every second, until `signal` aborts. */
  async *wakeUps(topics: Topic[], signal: AbortSignal): AsyncIterable<void> {
    let wake = (): void => {};
    const rouse = (): void => wake();
    const stops = topics.map((topic) => this.on(topic, rouse));
    const ticker = setInterval(rouse, LOOK_AGAIN_MS);
    signal.addEventListener('abort', rouse);
    try {
      while (!signal.aborted) {
        const next = new Promise<void>((resolve) => {
          wake = resolve;
        });
        yield;
        await next;
      }
    } finally {
      clearInterval(ticker);
      signal.removeEventListener('abort', rouse);
      for (const stop of stops) stop();
    }
  }

  /** Listens to a channel of this process's own, for as long as it lives. */
  onMessage(channel: string, listener: (message: string) => void): void {
    ownChannels.set(channel, listener);
    this.#subscriber.subscribe(channel).catch(() => {});
  }

  /** Sends to the process that listens to a channel. */
  async send(channel: string, message: string): Promise<void> {
    const listener = ownChannels.get(channel);
    if (listener) listener(message);
    else await this.#publisher.publish(channel, message);
  }
}
