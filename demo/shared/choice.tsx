import type { ReactNode } from 'react';
import { Field } from './field.tsx';

interface ChoiceProps<Value extends string> {
  readonly label: string;
  /** What to show for each value. */
  readonly options: Readonly<Record<Value, string>>;
  /** The values that cannot be chosen, and why. */
  readonly barred?: Readonly<Partial<Record<Value, string>>> | undefined;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, options, barred, value, onChange } = props;
  return (
    <Field label={label}>
      {(control) => (
        <select {...control} value={value} onChange={(e) => onChange(e.target.value as Value)}>
          {(Object.keys(options) as Value[]).map((each) => (
            <option key={each} value={each} disabled={!!barred?.[each]}>
              {options[each]}
              {barred?.[each] && ` (${barred[each]})`}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
