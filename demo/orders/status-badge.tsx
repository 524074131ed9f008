import type { ReactNode } from 'react';
import type { Status } from '../storage/schema.ts';
import { STATUSES } from './order.ts';

export function StatusBadge({ status }: { readonly status: Status }): ReactNode {
  return <span className={`badge ${status}`}>{STATUSES[status]}</span>;
}
