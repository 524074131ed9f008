import { useId, type ReactNode } from 'react';

interface ControlProps {
  readonly id: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string | undefined;
}

interface FieldProps {
  readonly label: string;
  readonly problem?: string | undefined;
  readonly hint?: string | undefined;
  readonly children: (control: ControlProps) => ReactNode;
}

/** Ties a control to its label and to what is wrong with it. */
export function Field({ label, problem, hint, children }: FieldProps): ReactNode {
  const id = useId();
  const remark = problem ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': !!problem, 'aria-describedby': remark && `${id}-remark` })}
      {remark && (
        <p id={`${id}-remark`} className={problem ? 'remark problem' : 'remark'}>
          {remark}
        </p>
      )}
    </div>
  );
}
