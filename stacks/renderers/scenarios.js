import { Activity, StrictMode, Suspense, use, useEffect, useLayoutEffect } from 'react';
import { Freeze } from 'react-freeze';
import { ownerSignal, scoped, service, token, value } from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { ScopeProvider, useAction, useOwned } from 'scopewell/react';
import { Transaction, withTransaction } from 'scopewell/transaction';

const never = new Promise(() => {});
const Wait = () => use(never);

/** The ways to hide a screen. Each shows `cover` in its place. */
const hiders = {
  'a Suspense fallback': ({ hidden, cover, children }) => (
    <Suspense fallback={cover}>
      {children}
      {hidden && <Wait />}
    </Suspense>
  ),
  'react-freeze': ({ hidden, cover, children }) => (
    <Freeze freeze={hidden} placeholder={cover}>
      {children}
    </Freeze>
  ),
  Activity: ({ hidden, cover, children }) => (
    <>
      <Activity mode={hidden ? 'hidden' : 'visible'}>{children}</Activity>
      {hidden && cover}
    </>
  ),
};

const app = ({ container, Name }, children) => (
  <StrictMode>
    <ScopeProvider container={container} provide={[value(Name, 'app')]}>
      {children}
    </ScopeProvider>
  </StrictMode>
);

const screen = ({ Name, Show }, name, children = <Show />) => (
  <ScopeProvider key={name} name="screen" provide={[value(Name, name)]}>
    {children}
  </ScopeProvider>
);

function whileHiddenBy(hider, Hide) {
  const hide = (stage, hidden, children) => (
    <Hide hidden={hidden} cover={<stage.Text>cover</stage.Text>}>
      {children}
    </Hide>
  );
  async function showThenHide(stage, children, name, wrap = app) {
    stage.render(wrap(stage, hide(stage, false, children)));
    await stage.logs(`start ${name}`);
    stage.render(wrap(stage, hide(stage, true, children)));
    await stage.shows('cover');
    await stage.sleep(20);
  }
  return {
    async [`a provider that ${hider} hides is disposed when it is removed`](stage) {
      await showThenHide(stage, screen(stage, 'a'), 'a');
      stage.render(app(stage, null));
      await stage.logs('stop a', 'dispose a');
    },
    async [`so is the outermost provider, under ${hider}`](stage) {
      await showThenHide(stage, app(stage, <stage.Show />), 'app', (_, tree) => tree);
      stage.unmount();
      await stage.logs('stop app', 'dispose app');
    },
    async [`so is the instance of a useOwned, under ${hider}`](stage) {
      await showThenHide(stage, <stage.Show hook={useOwned} />, 'app');
      stage.render(app(stage, null));
      await stage.logs('stop app', 'dispose app');
    },
    async [`a provider that ${hider} hides ends before its successor starts`](stage) {
      await showThenHide(stage, screen(stage, 'a'), 'a');
      stage.render(app(stage, screen(stage, 'b')));
      await stage.logs('stop a', 'dispose a', 'start b');
    },
    async [`a provider that ${hider} hides and shows keeps its instances`](stage) {
      await showThenHide(stage, screen(stage, 'a'), 'a');
      await stage.sleep(600);
      stage.render(app(stage, hide(stage, false, screen(stage, 'a'))));
      await stage.shows('a');
      await stage.logs();
    },
  };
}

export const scenarios = {
  // A provider that does not trust React's fibers commits once without its children.
  async 'a provider has its children in its first commit'(stage) {
    const Effect = ({ name, children }) => {
      useLayoutEffect(() => void stage.events.push(name), [name]);
      return children;
    };
    stage.render(
      <Effect name="parent">
        <ScopeProvider container={stage.container}>
          <Effect name="child" />
        </ScopeProvider>
      </Effect>,
    );
    await stage.logs('child', 'parent');
  },

  async 'a retry finds the scope of a provider and of a useOwned, so each loads once'(stage) {
    const { Show, Slow } = stage;
    const children = [
      screen(stage, 'a', <Show of={Slow} />),
      <Show key="owned" of={Slow} hook={useOwned} />,
    ];
    stage.render(<Suspense>{app(stage, children)}</Suspense>);
    await stage.shows('aapp');
    await stage.logs('load a', 'load app');
  },

  // The stack of this render begins in a function without a name, as it does after a press.
  async 'a render that a callback sets off can bind a service'(stage) {
    function Form() {
      const Draft = token('Draft');
      const provide = [scoped(Draft, { factory: () => ({ name: 'draft' }) })];
      return (
        <ScopeProvider provide={provide}>
          <stage.Show of={Draft} />
        </ScopeProvider>
      );
    }
    stage.render(app(stage, <Form />));
    await stage.shows('draft');
  },

  async 'an action takes a lock, commits a transaction and ends its own provider'(stage) {
    const { events, Screen } = stage;
    const Draft = service('Draft', async () => ({
      start() {},
      rollback() {},
      commit: () => events.push('saved'),
    }));
    const Lock = token('Lock');
    const provide = [
      inProcessLocks(),
      scoped(Lock, {
        deps: [Locks, ownerSignal],
        factory(locks, signal) {
          signal.addEventListener('abort', () => events.push('unlocked'));
          return locks.acquire('order');
        },
      }),
    ];
    async function save(action) {
      action.get(Screen);
      await action.getAsync(Lock);
      await withTransaction(action, async ({ scope, complete }) => {
        scope.get(Transaction).enlist(await scope.getAsync(Draft));
        await complete();
      });
      void stage.container.dispose();
    }
    function Button() {
      const press = useAction(save);
      useEffect(() => {
        const timer = setTimeout(() => void press(), 20);
        return () => clearTimeout(timer);
      }, [press]);
    }
    stage.render(
      app(
        stage,
        <ScopeProvider provide={provide}>
          <Button />
        </ScopeProvider>,
      ),
    );
    await stage.logs('start app', 'saved', 'unlocked', 'stop app', 'dispose app');
  },

  async 'a disposer that fails rejects the disposal'({ container, until }) {
    const Broken = service('Broken', () => ({ dispose: () => Promise.reject(new Error('Full')) }));
    container.get(Broken);
    const { errors } = await container.dispose().catch((error) => error);
    await until(() => errors.map(({ message }) => message), ['Full']);
  },

  async 'a provider that Activity only pre-renders is disposed when it is removed'(stage) {
    stage.render(app(stage, <Activity mode="hidden">{screen(stage, 'a')}</Activity>));
    await stage.sleep(600);
    stage.render(app(stage, null));
    await stage.logs('dispose a');
  },
};

for (const [hider, Hide] of Object.entries(hiders)) {
  Object.assign(scenarios, whileHiddenBy(hider, Hide));
}
