import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { OutageSwitch } from './outage.ts';

export function OutageToggle(): ReactNode {
  const outage = useService(OutageSwitch);
  const offline = useServiceState(OutageSwitch);
  return (
    <label className="switch">
      <input type="checkbox" role="switch" checked={offline} onChange={() => outage.toggle()} />
      QA: vendor offline on this page
    </label>
  );
}
