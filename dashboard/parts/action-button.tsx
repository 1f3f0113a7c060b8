import type { VNode } from 'preact';
import { useAction } from '../requests.ts';
import { Failure } from './notices.tsx';

interface ActionButtonProps {
  label: string;
  /** Asked first, for what cannot be undone. */
  question?: string;
  act(): Promise<unknown>;
}

/** A button that calls the server, and shows a refusal beside itself. */
export function ActionButton({ label, question, act }: ActionButtonProps): VNode {
  const { isBusy, error, run } = useAction();
  return (
    <>
      <button type="button" aria-busy={isBusy} onClick={() => (!question || confirm(question)) && run(act)}>
        {label}
      </button>
      <Failure error={error} />
    </>
  );
}
