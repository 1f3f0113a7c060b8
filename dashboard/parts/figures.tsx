import type { ComponentChildren, VNode } from 'preact';
import { formatNumber, spellOut } from '../format.ts';

export interface Tile {
  label: string;
  value: string;
  note?: string;
}

export function Tiles({ tiles }: { tiles: Tile[] }): VNode | null {
  if (tiles.length === 0) return null;
  return (
    <dl class="tiles">
      {tiles.map(({ label, value, note }) => (
        <div key={label} class="card">
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          {note && <dd>{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** A tile for each number of a report. */
export function tilesOf(report: object = {}): Tile[] {
  return Object.entries(report)
    .filter(([, value]) => typeof value === 'number')
    .map(([name, value]) => ({ label: spellOut(name), value: formatNumber(value) }));
}

export function Badge({ kind = '', children }: { kind?: string; children: ComponentChildren }): VNode {
  return <span class={`badge ${kind}`}>{children}</span>;
}
