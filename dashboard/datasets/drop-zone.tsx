import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { Failure } from '../parts/notices.tsx';
import { useAction } from '../requests.ts';
import { goTo } from '../route.ts';

const LONGEST_NAME = 200;

export function DropZone(): VNode {
  const [isOver, setIsOver] = useState(false);
  const { isBusy, error, run } = useAction();

  function upload(files?: FileList | null): void {
    const [file, another] = files ?? [];
    if (!file) return;
    run(async () => {
      if (another) throw new Error('A dataset is one file. Drop them one at a time.');
      const { id } = await api.upload(file, { name: file.name.slice(0, LONGEST_NAME) });
      goTo('datasets', id);
    });
  }

  function drag(event: DragEvent): void {
    event.preventDefault();
    setIsOver(event.type === 'dragover');
    if (event.type === 'drop') upload(event.dataTransfer?.files);
  }

  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    upload(input.files);
    // So that the same file can be chosen again, once it is mended.
    input.value = '';
  }

  return (
    <>
      <label
        class={isOver ? 'drop-zone over' : 'drop-zone'}
        aria-busy={isBusy}
        onDragOver={drag}
        onDragLeave={drag}
        onDrop={drag}
      >
        <input type="file" class="unseen" onChange={choose} />
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M12 15V4m0 0L7.5 8.5M12 4l4.5 4.5M4 14v4a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-4" />
        </svg>
        <strong>{isBusy ? 'Reading the table…' : 'Drop a table here, or choose a file'}</strong>
        <span>CSV, TSV, Excel, Parquet or JSON</span>
      </label>
      <Failure error={error} />
    </>
  );
}
