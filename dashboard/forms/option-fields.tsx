import type { VNode } from 'preact';
import { spellOut } from '../format.ts';
import { Input, Select } from '../parts/controls.tsx';
import { fieldsOf, type OptionSchema, type OptionTexts, textOf } from './options.ts';

interface OptionFieldsProps {
  title: string;
  schema: OptionSchema;
  texts: OptionTexts;
  onChange(texts: OptionTexts): void;
}

export function OptionFields({ title, schema, texts, onChange }: OptionFieldsProps): VNode | null {
  const fields = fieldsOf(schema);
  if (fields.length === 0) return null;
  return (
    <details>
      <summary>{title}</summary>
      <div class="fields">
        {fields.map(([name, field]) => (
          <OptionField
            key={name}
            name={name}
            field={field}
            value={texts[name] ?? ''}
            onChange={(text) => onChange({ ...texts, [name]: text })}
          />
        ))}
      </div>
    </details>
  );
}

function OptionField(props: { name: string; field: OptionSchema; value: string; onChange(text: string): void }): VNode {
  const { name, field, ...state } = props;
  const control = { ...state, label: spellOut(name), hint: field.description };
  const usual = textOf(field.default);
  const choices = field.type === 'boolean' ? [true, false] : field.enum;
  if (choices)
    return <Select {...control} choices={[['', usual ? `Default: ${usual}` : 'Default'], ...choices.map(textOf)]} />;
  if (field.type === 'number' || field.type === 'integer')
    return <Input {...control} type="number" placeholder={usual} />;
  const isText = field.type === 'string';
  return (
    <Input {...control} lines={name === 'program' ? 6 : undefined} placeholder={usual || (isText ? '' : 'JSON')} />
  );
}
