// @vitest-environment jsdom
// React can show what is below a memoized component again without the context that changed meanwhile.
import { memo, Suspense, use, useEffect } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createContainer, inject, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { expect, onTestFinished, test } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [Id, Room] = [token('Id'), token('Room')];
const Wait = ({ on }) => on && use(on);

function setUp(waitsIn) {
  const log = [];
  const container = createContainer([
    scoped(Room, { factory: () => inject(Id), dispose: (id) => void log.push(`dispose ${id}`) }),
  ]);
  function User() {
    const id = useService(Room);
    useEffect(() => () => void log.push(`clean up ${id}`), [id]);
    return <Wait on={waitsIn[id]} />;
  }
  const Sibling = memo(() => <User />);
  const root = createRoot(document.createElement('div'));
  onTestFinished(() => root.unmount());
  const page = (id, on) => (
    <ScopeProvider container={container} provide={[value(Id, id)]}>
      <Suspense>
        <Wait on={on} />
        <Sibling />
      </Suspense>
    </ScopeProvider>
  );
  return { log, show: (id, on) => flushSync(() => root.render(page(id, on))) };
}

test('a replaced scope stays for a memoized sibling that suspends once it gets the new one', async () => {
  const loading = deferred();
  const never = deferred().promise;
  const { log, show } = setUp({ b: loading.promise });
  show('a');
  show('a', never);
  show('b', never);
  await sleep(20);
  show('b');
  await sleep(150);
  loading.resolve();
  await expect.poll(() => log).toEqual(['clean up a', 'dispose a']);
});
