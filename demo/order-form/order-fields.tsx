import { useId, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList, findCustomer } from '../customers/customer-list.ts';
import { STATUSES } from '../orders/order.ts';
import { Choice } from '../shared/choice.tsx';
import { Field } from '../shared/field.tsx';
import { QuotePanel } from '../shipping/quote-panel.tsx';
import { ZONES } from '../shipping/zones.ts';
import { readFields, readLines } from './fields.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderLines } from './order-lines.tsx';

export function OrderFields({ showProblems }: { readonly showProblems: boolean }): ReactNode {
  const draft = useService(OrderDraft);
  const catalogue = useService(Catalogue);
  const { fields, saved } = useServiceState(OrderDraft);
  const { data: customers } = useServiceState(CustomerList);
  const suggestions = useId();
  const problems = showProblems ? readFields(fields).problems : {};
  const isNew =
    fields.customer.trim() &&
    fields.customer !== saved?.customer &&
    !findCustomer(customers, fields.customer);
  const grams = readLines(fields.lines)?.reduce(
    (sum, { sku, quantity }) => sum + quantity * (catalogue.find(sku)?.grams ?? 0),
    0,
  );

  function setCustomer(customer: string): void {
    // A new order goes where its customer's first one went, until somebody says otherwise.
    const usual = saved ? undefined : findCustomer(customers, customer)?.zone;
    draft.edit({ customer, zone: usual ?? fields.zone });
  }

  return (
    <>
      <Field
        label="Customer"
        problem={problems.customer}
        hint={isNew ? 'A new customer, added when you save.' : undefined}
      >
        {(control) => (
          <input
            {...control}
            required
            autoComplete="off"
            list={suggestions}
            value={fields.customer}
            onChange={(event) => setCustomer(event.target.value)}
          />
        )}
      </Field>
      <datalist id={suggestions}>
        {customers.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div className="pair">
        <Choice
          label="Ship to"
          options={ZONES}
          value={fields.zone}
          onChange={(zone) => draft.edit({ zone })}
        />
        <Choice
          label="Status"
          options={STATUSES}
          value={fields.status}
          onChange={(status) => draft.edit({ status })}
        />
      </div>
      <OrderLines showProblems={showProblems} problem={problems.lines} />
      <Field label="Note" problem={problems.note}>
        {(control) => (
          <textarea
            {...control}
            rows={2}
            value={fields.note}
            onChange={(event) => draft.edit({ note: event.target.value })}
          />
        )}
      </Field>
      <QuotePanel parcel={grams === undefined ? undefined : { zone: fields.zone, grams }} />
    </>
  );
}
