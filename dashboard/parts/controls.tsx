import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Control<Value> {
  label: string;
  hint?: string;
  value: Value;
  onChange(value: Value): void;
}

interface InputProps extends Control<string> {
  type?: 'text' | 'password' | 'number';
  placeholder?: string;
  pattern?: string;
  required?: boolean;
  /** Makes it a box of several lines, for code. */
  lines?: number;
}

interface Wiring {
  id: string;
  'aria-describedby'?: string;
}

function Labelled(props: { label: string; hint?: string; children(wiring: Wiring): ComponentChildren }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.children({ id, 'aria-describedby': props.hint && `${id}-hint` })}
      {props.hint && <small id={`${id}-hint`}>{props.hint.replaceAll('`', '')}</small>}
    </div>
  );
}

export function Input({ label, hint, onChange, lines, type = 'text', ...rest }: InputProps): VNode {
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => onChange(currentTarget.value);
  return (
    <Labelled label={label} hint={hint}>
      {(wiring) =>
        lines ? (
          <textarea {...wiring} {...rest} rows={lines} spellcheck={false} onInput={onInput} />
        ) : (
          <input {...wiring} {...rest} type={type as 'text'} step="any" autocomplete="off" onInput={onInput} />
        )
      }
    </Labelled>
  );
}

/** A choice is a value, or a value and what to call it. */
export type Choice = string | [value: string, label: string];

export function Select({ label, hint, value, onChange, choices }: Control<string> & { choices: Choice[] }): VNode {
  const pairs = choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));
  return (
    <Labelled label={label} hint={hint}>
      {(wiring) => (
        <select {...wiring} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
          {pairs.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function Check(props: { label: ComponentChildren; checked: boolean; onChange(checked: boolean): void }): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

/** Any number of the choices, kept in their order. */
export function Checks({ label, value, onChange, choices }: Control<string[]> & { choices: string[] }): VNode {
  const chosen = new Set(value);
  const isAll = choices.every((choice) => chosen.has(choice));
  return (
    <fieldset class="field">
      <legend>
        {label}{' '}
        <button type="button" class="link" onClick={() => onChange(isAll ? [] : choices)}>
          {isAll ? 'Clear' : 'Select all'}
        </button>
      </legend>
      <div class="checks">
        {choices.map((choice) => (
          <Check
            key={choice}
            label={choice}
            checked={chosen.has(choice)}
            onChange={(checked) => onChange(choices.filter((each) => (each === choice ? checked : chosen.has(each))))}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function Switcher({ label, value, onChange, choices }: Control<string> & { choices: string[] }): VNode {
  return (
    <fieldset class="switcher" aria-label={label}>
      {choices.map((choice) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choice}
        </button>
      ))}
    </fieldset>
  );
}
