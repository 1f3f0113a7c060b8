/** A decision problem: what is observed, what can be done, and which columns of a log say so. */
import { named } from './schema.ts';
import Type, { type Static, type TOptional, type TString } from './typebox.ts';

export const MOST_LABELS = 500;
export const MOST_STATE_COLUMNS = 100;
export const MOST_ACTION_COLUMNS = 20;
/** Squares of such numbers still fit in float32. */
export const LARGEST_VALUE = 1e15;

const Value = Type.Number({ minimum: -LARGEST_VALUE, maximum: LARGEST_VALUE });

const labels = Type.Optional(
  Type.Array(Type.String({ minLength: 1, maxLength: 200 }), {
    minItems: 1,
    maxItems: MOST_LABELS,
    uniqueItems: true,
    description: 'Every value that it can take, seen or not. "3" also stands for the number 3.',
  }),
);

export const StateColumn = named(
  'StateColumn',
  {
    name: Type.String(),
    labels,
    edges: Type.Optional(
      Type.Array(Value, {
        minItems: 1,
        maxItems: MOST_LABELS - 1,
        description: 'Rising numbers that cut it into bins, with one below the first. An edge starts its bin.',
      }),
    ),
    angle: Type.Optional(
      Type.Boolean({ description: 'Whether it is an angle in radians. `false` is a plain number.' }),
    ),
    next: Type.Optional(
      Type.String({
        description:
          'The column of its next value. By default `next_<name>` if there is one, or else the next step tells.',
      }),
    ),
  },
  { description: 'With none of `labels`, `edges` and `angle`, the log shows whether it holds labels or numbers.' },
);
export type StateColumn = Static<typeof StateColumn>;

export const ActionColumn = named(
  'ActionColumn',
  {
    name: Type.String(),
    labels,
    lower: Type.Optional({
      ...Value,
      description: 'For a number: the least allowed. By default the least in the log.',
    }),
    upper: Type.Optional({ ...Value, description: 'The most allowed, likewise.' }),
  },
  { description: 'An action is one column of labels, or some columns of bounded numbers.' },
);
export type ActionColumn = Static<typeof ActionColumn>;

function role(name: string, description: string): TOptional<TString> {
  return Type.Optional(Type.String({ description: `${description} By default "${name}", if the log has it.` }));
}

export const LogColumns = named(
  'LogColumns',
  {
    episode: role('episode', 'Tells the runs apart. Without it, a run ends at a terminated row.'),
    step: role('step', "Counts an episode's rows by ones. Without it, they are in order."),
    reward: role('reward', "What the row's action earned."),
    terminated: role('terminated', 'True where the action ended the episode for good. A time-out is not that.'),
  },
  { description: "The names of a log's other columns. One that is named here must be in every batch." },
);
export type LogColumns = Static<typeof LogColumns>;

export const PolicyProblem = named('PolicyProblem', {
  state: Type.Array(StateColumn, { minItems: 1, maxItems: MOST_STATE_COLUMNS }),
  action: Type.Array(ActionColumn, { minItems: 1, maxItems: MOST_ACTION_COLUMNS }),
  columns: LogColumns,
});
/** With nothing left to infer: an action has `labels` or both bounds, and a state without `labels` holds numbers. */
export type PolicyProblem = Static<typeof PolicyProblem>;

/** How many labels or bins a column has. Undefined for numbers. */
export function levelsOf({ labels, edges }: Pick<StateColumn, 'labels' | 'edges'>): number | undefined {
  return labels?.length ?? (edges && edges.length + 1);
}

/** How many states there are. Infinite if a column holds numbers. */
export function stateCount({ state }: Pick<PolicyProblem, 'state'>): number {
  return state.reduce((product, column) => product * (levelsOf(column) ?? Number.POSITIVE_INFINITY), 1);
}
