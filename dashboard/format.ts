/** Values as a person reads them. */
import type { Dataset, Job, Model } from '../shared/client/index.ts';

const ABSENT = '–';
const AGES: [Intl.RelativeTimeFormatUnit, number][] = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** Four significant digits, but never fewer than its whole part has. */
export function formatNumber(value?: number | null): string {
  if (value === undefined || value === null) return ABSENT;
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return value.toLocaleString('en', size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });
}

export function formatShare(share?: number): string {
  return share === undefined ? ABSENT : share.toLocaleString('en', { style: 'percent', maximumFractionDigits: 1 });
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${formatNumber(Math.round(bytes / 1e6))} MB`;
}

export function formatAge(timestamp: string): string {
  const seconds = (Date.now() - Date.parse(timestamp)) / 1000;
  const [unit, length] = AGES.find(([, length]) => seconds >= length) ?? [];
  return unit && length ? new Intl.RelativeTimeFormat('en').format(-Math.floor(seconds / length), unit) : 'just now';
}

export function formatDuration({ startedAt, finishedAt }: Job): string {
  if (!startedAt) return ABSENT;
  const seconds = Math.max(0, (finishedAt ? Date.parse(finishedAt) : Date.now()) - Date.parse(startedAt)) / 1000;
  return seconds < 100 ? `${seconds.toFixed(1)} s` : `${Math.round(seconds / 60)} min`;
}

/** `heldOutLoss` as "Held out loss". For the API's names, and never the user's. */
export function spellOut(name: string): string {
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll('-', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function nameOf(record: Dataset | Model): string {
  if (!record.name) return record.id;
  return 'version' in record ? `${record.name}@${record.version}` : record.name;
}
