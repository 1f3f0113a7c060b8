import type { Readable } from 'node:stream';

export type Content = Uint8Array | string;

/**
 * Bytes by key; the platform's only source of truth. Keys are paths joined by `/` and never hold a user's text.
 * A reader sees all of a write or none of it, and a write that has returned survives a crash.
 */
export interface Store {
  put(key: string, content: Content | AsyncIterable<Content>): Promise<void>;
  /** Writes only if the key is free. Of several callers at once, exactly one gets `true`. */
  create(key: string, content: Content): Promise<boolean>;
  get(key: string): Promise<Buffer | undefined>;
  stream(key: string): Promise<Readable | undefined>;
  /** The names directly inside a folder, in no order. */
  list(folder: string): Promise<string[]>;
  remove(key: string): Promise<void>;
  removeFolder(folder: string): Promise<void>;
  /** Throws unless the store answers. */
  check(): Promise<void>;
  /** Clears away what interrupted writes left. */
  tidy(): Promise<void>;
}
