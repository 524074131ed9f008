// Renders a tree of the model with the real provider and hooks.
import * as React from 'react';
import { value } from 'scopewell';
import { ScopeProvider, useOwned, useScope, useService } from 'scopewell/react';
import { Activity, read } from '../../lifecycle/any-react.ts';
import { spend } from './event-loop.ts';
import { keys, LoadError } from './services.ts';

const { Suspense, useContext, useEffect, useInsertionEffect, useLayoutEffect, useState } = React;

const Run = React.createContext();
/** The values that services must have, passed down without the library. */
const Expected = React.createContext({ value: 'root', pageValue: 'root' });
/** The scope just outside the nearest Suspense boundary. */
const AboveBoundary = React.createContext();

class RenderError extends Error {}

function useMount() {
  const { witness } = useContext(Run);
  const [mount] = useState({});
  useInsertionEffect(() => () => witness.unmount(mount), [witness, mount]);
  // Before Activity, React skips insertion cleanups in a hidden tree, and only runs passive ones.
  useEffect(() => {
    if (Activity) return undefined;
    witness.replay(mount);
    return () => witness.unmount(mount);
  }, [witness, mount]);
  useLayoutEffect(() => {
    mount.shown = true;
    return () => void (mount.shown = false);
  }, [mount]);
  return mount;
}

function Provider({ node, children }) {
  const { services } = useContext(Run);
  const above = useContext(Expected);
  const pageValue = node.name ? node.value : above.pageValue;
  const expected = React.useMemo(() => ({ value: node.value, pageValue }), [node.value, pageValue]);
  const outer = useScope();
  const aboveBoundary = useContext(AboveBoundary);
  const probe = <Probe mount={useMount()} node={node} />;
  return (
    <Expected.Provider value={expected}>
      <ScopeProvider
        name={node.name}
        provide={[value(keys.Id, node.value), services.local(node.eager)]}
        fallback={node.fallback ? <Fallback>{probe}</Fallback> : undefined}
      >
        {probe}
        <AboveBoundary.Provider value={node.fallback ? outer : aboveBoundary}>
          {children}
        </AboveBoundary.Provider>
      </ScopeProvider>
    </Expected.Provider>
  );
}

function Probe({ mount, node }) {
  const { witness } = useContext(Run);
  const scope = useScope();
  useInsertionEffect(() => witness.commit(mount, scope, node));
  return null;
}

function Fallback({ children }) {
  useWatched(useService(keys.Sync), useContext(Expected).value, 'a fallback');
  const { witness } = useContext(Run);
  useLayoutEffect(() => witness.excuseSuspended());
  return <i>loading{children}</i>;
}

/** A legacy root runs no cleanup when it hides a tree, so only the DOM tells. */
const isHiddenInLegacyRoot = ({ element }) => element?.style.display === 'none';

/** Shows a service to the witness in each kind of effect and cleanup. Returns a ref for its element. */
function useWatched(service, expected, label) {
  const { witness } = useContext(Run);
  const aboveBoundary = useContext(AboveBoundary);
  const [state] = useState({});
  useInsertionEffect(() => {
    witness.see(service, `the commit of ${label}`);
    if (service.id !== expected) witness.problems.push(`${label} got another value's instance`);
    state.mounted = true;
    return () => void (state.mounted = false);
  });
  useLayoutEffect(() => {
    const isHidden = () => isHiddenInLegacyRoot(state);
    const cleanUp = witness.watchEffect({ kind: 'a layout', service, isHidden }, label);
    state.shown = true;
    return () => {
      cleanUp();
      state.shown = false;
    };
  });
  useEffect(() => {
    const isHidden = () => state.mounted && (!state.shown || isHiddenInLegacyRoot(state));
    return witness.watchEffect({ kind: 'a passive', service, aboveBoundary, isHidden }, label);
  }, [witness, service, aboveBoundary, state, label]);
  return (element) => void (state.element = element ?? state.element);
}

function Shown({ node, service, expected }) {
  const ref = useWatched(service, expected, `consumer ${node.id}`);
  if (service.data) read(service.data);
  return <span ref={ref}>{`[${node.id}=${service.id}]`}</span>;
}

function Consumer({ node }) {
  const { value, pageValue } = useContext(Expected);
  const service = useService(keys[node.of]);
  return <Shown node={node} service={service} expected={node.of === 'Page' ? pageValue : value} />;
}

function Owner({ node }) {
  const { witness } = useContext(Run);
  const mount = useMount();
  const service = useOwned(keys[node.of], [value(keys.Id, node.value)]);
  useInsertionEffect(() => witness.commit(mount, service.owner, node));
  return <Shown node={node} service={service} expected={node.value} />;
}

const Suspended = ({ children }) => (
  <Suspense fallback={<Fallback />}>
    <AboveBoundary.Provider value={useScope()}>{children}</AboveBoundary.Provider>
  </Suspense>
);

class Boundary extends React.Component {
  static contextType = Run;
  static getDerivedStateFromError = () => ({ failed: true });
  state = { failed: false };
  reset = () => this.setState({ failed: false });
  componentDidCatch(error) {
    const { witness, reach } = this.context;
    if (error === this.lastError) reach('a reset that gets the old error');
    this.lastError = error;
    if (error instanceof LoadError) reach('a failed load in a boundary');
    else if (!(error instanceof RenderError)) witness.problems.push(`Caught ${error.stack}`);
  }
  render() {
    return this.state.failed ? <Failed reset={this.reset} /> : this.props.children;
  }
}

function Failed({ reset }) {
  const { resets } = useContext(Run);
  useInsertionEffect(() => {
    resets.add(reset);
    return () => void resets.delete(reset);
  });
  return <b>failed</b>;
}

const components = {
  provider: Provider,
  useService: Consumer,
  useOwned: Owner,
  boundary: Boundary,
  suspense: Suspended,
  activity: ({ node, children }) => (
    <Activity mode={node.on ? 'visible' : 'hidden'}>{children}</Activity>
  ),
  slow: () => spend(6),
  throw({ node }) {
    if (node.on) throw new RenderError();
  },
};

function Node({ node }) {
  const Component = components[node.type];
  const Child = useContext(Run).memo ? MemoNode : Node;
  return (
    <Component node={node}>
      {node.children.map(
        (child) => !child.absent && <Child key={`${child.id}.${child.key}`} node={child} />,
      )}
    </Component>
  );
}

const MemoNode = React.memo(Node);

/** Disposers set its state, which React forbids in some phases. */
function Disposals() {
  const run = useContext(Run);
  run.setDisposals = useState(0)[1];
  return null;
}

function Tree() {
  const run = useContext(Run);
  const [tree, setTree] = useState();
  run.setTree = setTree;
  return tree && <Node node={tree} />;
}

export function App({ run }) {
  const Mode = run.strict ? React.StrictMode : React.Fragment;
  return (
    <Mode>
      <Run.Provider value={run}>
        <ScopeProvider scope={run.services.root}>
          <Disposals />
          <Tree />
        </ScopeProvider>
      </Run.Provider>
    </Mode>
  );
}
