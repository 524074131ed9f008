// The components that use services, and show the witness what they get.
import { useContext, useEffect, useInsertionEffect, useLayoutEffect } from 'react';
import { hold, value } from 'scopewell';
import { useAction, useOwned, useScope, useService } from 'scopewell/react';
import { read } from '../../lifecycle/any-react.ts';
import { deferred } from '../../support/helpers.ts';
import { Expected, Run, useWithin } from './run-context.ts';
import { keys } from './services.ts';
import { valueOf } from './tree.ts';
import { useMount } from './use-mount.ts';

/** Shows a service, which was asked for in `scope`, to the witness in each kind of effect and cleanup. */
export function useWatched(service, scope, expected, label) {
  const { witness } = useContext(Run);
  const within = useWithin();
  useInsertionEffect(() => {
    witness.see(service, `the commit of ${label}`);
    if (service.id !== expected) witness.problems.push(`${label} got another value's instance`);
  });
  useLayoutEffect(() => {
    if (service.noteOwner) witness.seeNote(service, label);
    return witness.watchEffect({ kind: 'a layout', service, scope, within }, label);
  });
  useEffect(
    () => witness.watchEffect({ kind: 'a passive', service, scope, within }, label),
    [witness, service, scope, within, label],
  );
}

/** Offers the script a button, which starts an action or takes a hold that lasts until it is released. */
function useButton(node) {
  const { witness, buttons } = useContext(Run);
  const scope = useScope();
  const within = useWithin();
  const name = `save${node.id}`;
  const { [name]: work } = {
    [name](own) {
      const { promise, resolve } = deferred();
      own.get(keys.Sync);
      witness.holds.add(own.parent, resolve, name);
      return promise;
    },
  };
  const save = useAction(work);
  useLayoutEffect(() => {
    const button = {
      within,
      action: () =>
        save().catch((error) => witness.problems.push(`An action threw ${error.stack}`)),
      hold: () => witness.holds.add(scope, hold(scope).dispose),
    };
    buttons.add(button);
    return () => void buttons.delete(button);
  }, [witness, buttons, within, save, scope]);
}

function Shown({ node, service, scope, expected }) {
  useWatched(service, scope, expected, `consumer ${node.id}`);
  useButton(node);
  if (service.data) read(service.data);
  return <span>{`[${node.id}=${service.id}]`}</span>;
}

export function Consumer({ node }) {
  const expected = valueOf(node, useContext(Expected));
  const scope = useScope();
  return (
    <Shown node={node} service={useService(keys[node.of])} scope={scope} expected={expected} />
  );
}

export function Owner({ node }) {
  const { witness, services } = useContext(Run);
  const mount = useMount(node);
  const service = useOwned(keys[node.of], [value(keys.Id, node.value), services.socket]);
  useInsertionEffect(() => witness.commit(mount, service.owner, node));
  return <Shown node={node} service={service} scope={service.owner} expected={node.value} />;
}
