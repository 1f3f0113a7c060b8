import type { VNode } from 'preact';
import type { Artifact } from '../../shared/client/index.ts';
import { api } from '../api.ts';
import { formatBytes } from '../format.ts';
import { ActionButton } from '../parts/action-button.tsx';
import { Card } from '../parts/page.tsx';

export function Artifacts({ job, artifacts }: { job: string; artifacts: Artifact[] }): VNode | null {
  if (artifacts.length === 0) return null;
  return (
    <Card title="Files">
      <div class="tools">
        {artifacts.map(({ name, bytes }) => (
          <ActionButton key={name} label={`${name} (${formatBytes(bytes)})`} act={() => download(job, name)} />
        ))}
      </div>
    </Card>
  );
}

/** A plain link could not send the key. */
async function download(job: string, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await api.jobs.artifact(job, name)).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
