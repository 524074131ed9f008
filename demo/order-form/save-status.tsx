import type { ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { CustomerList } from '../customers/customer-list.ts';
import { readFields } from './fields.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderSaver } from './order-saver.ts';

export function SaveStatus(): ReactNode {
  const { fields, dirty } = useServiceState(OrderDraft);
  const { pending, invalid, saved } = useServiceState(OrderSaver);
  const { data: customers } = useServiceState(CustomerList);

  function describe(): [tone: string, text: string] {
    if (invalid && !readFields(fields, customers).content)
      return ['problem', 'Check the marked fields'];
    if (pending) return ['muted', 'Saving…'];
    if (dirty) return ['pending', 'Unsaved changes'];
    return ['done', saved ? 'Saved' : ''];
  }

  const [tone, text] = describe();
  return (
    <p role="status" className={tone}>
      {text}
    </p>
  );
}
