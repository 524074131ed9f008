// Renders a tree of the model with the real provider and hooks.
import * as React from 'react';
import { ScopeProvider } from 'scopewell/react';
import { Activity } from '../../lifecycle/any-react.ts';
import { Consumer, Owner } from './consumers.tsx';
import { spend } from './event-loop.ts';
import { Family, Provider, Suspended } from './providers.tsx';
import { Note, Run } from './run-context.ts';
import { LoadError } from './services.ts';

const { useContext, useInsertionEffect, useState } = React;

class RenderError extends Error {}

class Boundary extends React.Component {
  static contextType = Run;
  static getDerivedStateFromError = () => ({ failed: true });
  state = { failed: false };
  caught = [];
  reset = () => {
    // Components that share a scope may each throw one error before a reset.
    this.caughtBefore = this.caught.splice(0);
    this.setState({ failed: false });
  };
  componentDidCatch(error) {
    const { witness, reach } = this.context;
    if (this.caughtBefore?.includes(error)) reach('a reset that gets the old error');
    this.caught.push(error);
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
  family: Family,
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
  const [note, setNote] = useState(0);
  run.setTree = setTree;
  run.setNote = setNote;
  const content = React.useMemo(() => tree && <Node node={tree} />, [tree]);
  return <Note.Provider value={note}>{content}</Note.Provider>;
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
