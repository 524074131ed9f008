// The two forms of docs/locks.md. Each shows "editing" if it has the lock, else "read-only".
import { useEffect, useState } from 'react';
import { scoped, token } from 'scopewell';
import { Locks } from 'scopewell/lock';
import { ScopeProvider, useScope, useService } from 'scopewell/react';

const EditLock = token('EditLock');
const provide = [
  scoped(EditLock, { deps: [Locks], factory: (locks) => locks.tryAcquire('order') }),
];

const FromService = () => (useService(EditLock) ? 'editing' : 'read-only');

function FromEffect() {
  const parent = useScope();
  const [editable, setEditable] = useState();
  useEffect(() => {
    const scope = parent.createScope();
    scope
      .get(Locks)
      .tryAcquire('order')
      .then((lock) => setEditable(!!lock))
      .catch((error) => scope.disposed || reportError(error));
    return () => {
      setEditable(undefined);
      void scope.dispose();
    };
  }, [parent]);
  if (editable === undefined) return 'waiting';
  return editable ? 'editing' : 'read-only';
}

const formOf = (Content) => () => (
  <ScopeProvider name="form" provide={provide} fallback="waiting">
    <Content />
  </ScopeProvider>
);

export const forms = { 'a service': formOf(FromService), 'an effect': formOf(FromEffect) };
