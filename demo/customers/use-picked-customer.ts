import { useEffect, useState } from 'react';
import { useMatch, useSearchParams } from 'react-router';

/** The customer whom the address names. The choice outlasts a visit to another page, and a reload. */
export function usePickedCustomer(): [name: string | null, pick: (name: string) => void] {
  const active = useMatch('/customers') !== null;
  const [params, setParams] = useSearchParams();
  const named = (active && params.get('name')) || null;
  const [last, setLast] = useState(named);
  if (named !== null && named !== last) setLast(named);
  useEffect(() => {
    if (active && named === null && last !== null) setParams({ name: last }, { replace: true });
  }, [active, named, last, setParams]);
  return [named ?? last, (name) => setParams({ name }, { replace: true })];
}
