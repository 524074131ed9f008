import { type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList } from '../customers/customer-list.ts';
import { STATUSES } from '../orders/order.ts';
import { Role } from '../session/role.ts';
import { Choice } from '../shared/choice.tsx';
import { Field } from '../shared/field.tsx';
import { QuotePanel } from '../shipping/quote-panel.tsx';
import { ZONES } from '../shipping/zones.ts';
import { CustomerField } from './customer-field.tsx';
import { readFields, readLines } from './fields.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderLines } from './order-lines.tsx';

export function OrderFields({ showProblems }: { readonly showProblems: boolean }): ReactNode {
  const draft = useService(OrderDraft);
  const catalogue = useService(Catalogue);
  const { fields, saved } = useServiceState(OrderDraft);
  const mayCancel = useService(Role) === 'manager' || saved?.status === 'cancelled';
  const { data: customers } = useServiceState(CustomerList);
  const problems = showProblems ? readFields(fields, customers).problems : {};
  const grams = readLines(fields.lines)?.reduce(
    (sum, { sku, quantity }) => sum + quantity * (catalogue.find(sku)?.grams ?? 0),
    0,
  );

  return (
    <>
      <CustomerField showProblems={showProblems} />
      <div className="pair">
        <Choice
          label="Ship to"
          options={ZONES}
          value={fields.zone}
          onChange={(zone) => draft.edit({ zone, hasOwnZone: true })}
        />
        <Choice
          label="Status"
          options={STATUSES}
          barred={mayCancel ? undefined : { cancelled: 'managers only' }}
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
