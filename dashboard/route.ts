/** Pages are named in the address's fragment, so that the API keeps every path. */
import { useEffect, useState } from 'preact/hooks';

export type Section = 'datasets' | 'jobs' | 'models' | 'compare' | 'new' | 'workers';

export function linkTo(section: Section, ...ids: string[]): string {
  return ['#', section, ...ids].join('/');
}

export function goTo(section: Section, ...ids: string[]): void {
  location.hash = linkTo(section, ...ids);
}

/** The section, and then its ids. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return hash.split('/').slice(1).filter(Boolean);
}
