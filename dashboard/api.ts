/** The dashboard's one way to the server: the public client, with the key that the user gave. */
import { Credence } from '../shared/client/index.ts';

const KEY_ITEM = 'credence-key';

/** Raised on `window` when the server asks for a key, or refuses the one it got. */
export const KEY_REFUSED = 'credence-key-refused';

export const apiKey: string = sessionStorage.getItem(KEY_ITEM) ?? localStorage.getItem(KEY_ITEM) ?? '';

export const api: Credence = new Credence({
  // Relative, so that a proxy can serve it under a path.
  url: new URL('.', location.href).href,
  key: apiKey,
  retries: 2,
  async fetch(...request) {
    const response = await fetch(...request);
    if (response.status === 401) dispatchEvent(new Event(KEY_REFUSED));
    return response;
  },
});

/** Starts the page again, so that nothing of another project stays on it. With no key, it signs out. */
export function switchKey(key?: string, { remember = false } = {}): void {
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY_ITEM);
  if (key) (remember ? localStorage : sessionStorage).setItem(KEY_ITEM, key);
  location.reload();
}
