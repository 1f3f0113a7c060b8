/** What stands in for content, or beside it: errors, warnings, emptiness and waiting. */
import type { ComponentChildren, VNode } from 'preact';
import type { Loading } from '../requests.ts';

export function Failure({ error, retry }: { error?: Error; retry?(): void }): VNode | null {
  if (!error) return null;
  return (
    <div class="notice failure" role="alert">
      <p>{error.message}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="notice warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

export function Loaded<Value>(props: { from: Loading<Value>; children(value: Value): ComponentChildren }): VNode {
  const { value, error, reload } = props.from;
  return (
    <>
      <Failure error={error} retry={reload} />
      {value !== undefined && props.children(value)}
      {value === undefined && !error && (
        <p class="empty waiting" role="status">
          Loading…
        </p>
      )}
    </>
  );
}
