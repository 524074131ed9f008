import type { ReactNode } from 'react';
import type { Token } from 'scopewell';
import { useService, useServiceState } from 'scopewell/react';
import type { Switch } from './switch.ts';

interface ToggleProps {
  readonly of: Token<Switch>;
  readonly children: ReactNode;
}

export function Toggle({ of, children }: ToggleProps): ReactNode {
  const setting = useService(of);
  const on = useServiceState(of);
  return (
    <label className="switch">
      <input type="checkbox" role="switch" checked={on} onChange={() => setting.setState(!on)} />
      {children}
    </label>
  );
}
