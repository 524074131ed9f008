import { useState } from 'react';
import { Button, Text, View } from 'react-native';
import { createContainer, ownerSignal, scoped, token } from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { ScopeProvider, useAction, useService } from 'scopewell/react';
import { Transaction, withTransaction } from 'scopewell/transaction';

export const events = [];

const Draft = token('Draft');

export const container = createContainer([
  inProcessLocks(),
  scoped(Draft, {
    in: 'form',
    deps: [Locks, ownerSignal],
    async factory(locks, signal) {
      await locks.acquire('order');
      signal.addEventListener('abort', () => events.push('aborted'));
      return { title: 'Order 1', start() {}, rollback() {}, commit: () => events.push('saved') };
    },
    dispose: () => events.push('disposed'),
  }),
]);

function Form() {
  const draft = useService(Draft);
  const save = useAction((action) =>
    withTransaction(action, ({ scope, complete }) => {
      scope.get(Transaction).enlist(draft);
      return complete();
    }),
  );
  return <Button title={`Save ${draft.title}`} onPress={save} />;
}

export function App() {
  const [open, setOpen] = useState(true);
  return (
    <View>
      <Button title="Close" onPress={() => setOpen(false)} />
      {open && (
        <ScopeProvider container={container} name="form" fallback={<Text>Loading</Text>}>
          <Form />
        </ScopeProvider>
      )}
    </View>
  );
}
