import { useId, useRef, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { CustomerList, searchCustomers } from '../customers/customer-list.ts';
import { matchCustomer } from '../customers/match-customer.ts';
import { Field } from '../shared/field.tsx';
import { tidy } from '../shared/text.ts';
import { readFields } from './fields.ts';
import { OrderDraft } from './order-draft.ts';

const SUGGESTIONS = 20;

/** The customer's name, and the question whether a name that is like a known one means that one. */
export function CustomerField({ showProblems }: { readonly showProblems: boolean }): ReactNode {
  const draft = useService(OrderDraft);
  const { fields } = useServiceState(OrderDraft);
  const { data: customers } = useServiceState(CustomerList);
  const suggestions = useId();
  const input = useRef<HTMLInputElement>(null);
  const { alike, problems } = readFields(fields, customers);
  const { same } = matchCustomer(customers, fields.customer);

  function hint(): string | undefined {
    if (!same) return problems.customer ? undefined : 'A new customer, added when you save.';
    return same.name === tidy(fields.customer) ? undefined : `This is saved as “${same.name}”.`;
  }

  return (
    <>
      <Field
        label="Customer"
        problem={showProblems || alike ? problems.customer : undefined}
        hint={hint()}
      >
        {(control) => (
          <input
            {...control}
            ref={input}
            required
            autoComplete="off"
            list={suggestions}
            value={fields.customer}
            onChange={(event) => draft.setCustomer(event.target.value)}
          />
        )}
      </Field>
      {alike && (
        // Either answer removes both buttons, so the focus goes back to the field.
        <div className="choices" onClick={() => input.current?.focus()}>
          <button type="button" onClick={() => draft.setCustomer(alike.name)}>
            Use “{alike.name}”
          </button>
          <button type="button" onClick={() => draft.edit({ confirmedNew: fields.customer })}>
            Add as new
          </button>
        </div>
      )}
      <datalist id={suggestions}>
        {searchCustomers(customers, fields.customer)
          .slice(0, SUGGESTIONS)
          .map(({ name }) => (
            <option key={name} value={name} />
          ))}
      </datalist>
    </>
  );
}
