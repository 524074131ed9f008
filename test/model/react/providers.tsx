// The components that make scopes or Suspense boundaries, and tell the witness of them.
import { Suspense, useContext, useEffect, useInsertionEffect, useMemo, useState } from 'react';
import { value } from 'scopewell';
import { FamilyProvider, latest, ScopeProvider, useScope, useService } from 'scopewell/react';
import { Activity } from '../../lifecycle/any-react.ts';
import { useWatched } from './consumers.tsx';
import { Expected, Note, recordWithin, Run, useWithin, Within } from './run-context.ts';
import { keys, noteOwner, swappedBy } from './services.ts';
import { takesClosure, takesLatest, valuesBelow } from './tree.ts';
import { useMount } from './use-mount.ts';

/** The record of a Suspense boundary that is inside the mounts and boundaries of `within`. */
const useBoundary = (within) => useState(() => recordWithin(within))[0];

function Fallback({ boundary, children }) {
  const { witness } = useContext(Run);
  useWatched(useService(keys.Sync), useScope(), useContext(Expected).value, 'a fallback');
  useInsertionEffect(() => witness.hide(boundary), [witness, boundary]);
  // Before Activity, React skips insertion cleanups in a hidden tree, and only runs passive ones.
  useEffect(() => (Activity ? undefined : witness.hide(boundary)), [witness, boundary]);
  return <i>loading{children}</i>;
}

export function Suspended({ children }) {
  const boundary = useBoundary(useWithin());
  return (
    <Suspense fallback={<Fallback boundary={boundary} />}>
      <Within.Provider value={boundary.getAround}>{children}</Within.Provider>
    </Suspense>
  );
}

/** The first child of a provider, and of its fallback. It shows the witness which scope they get. */
function Probe({ mount, node, note }) {
  const { witness } = useContext(Run);
  const scope = useScope();
  const noted = node.reads && takesLatest(node) && scope.get(keys.Noted);
  witness.render(mount, scope, note, !!noted);
  // A decorator that a scope above lists as well is applied only there.
  const isFirst = !mount.within.some((each) => each.swaps === 'decorator');
  const key = { factory: keys.Side, decorator: isFirst && keys.Mask }[node.swaps];
  const side = key ? scope.get(key) : node.side;
  useInsertionEffect(() => {
    witness.commit(mount, scope, node, note);
    if (noted) witness.seeNote(noted, `provider ${node.id}`);
    if (side !== node.side)
      witness.problems.push(`provider ${node.id} has the other side's service`);
  });
  return null;
}

/** What both kinds of provider have around and inside them. `render` gets the props of the real one. */
function useProvider(node, note, children, render) {
  const { witness, families } = useContext(Run);
  const { value, pageValue } = valuesBelow(node, useContext(Expected), families);
  const expected = useMemo(() => ({ value, pageValue }), [value, pageValue]);
  const mount = useMount(node);
  const boundary = useBoundary(mount.getAround());
  useInsertionEffect(() => {
    if (!mount.stay) witness.commitWithoutChildren();
  });
  const probe = <Probe mount={mount} node={node} note={note} />;
  const inside = (node.fallback ? boundary : mount).getAround;
  return (
    <Expected.Provider value={expected}>
      <Within.Provider value={mount.getAround}>
        {render({
          fallback: node.fallback ? <Fallback boundary={boundary}>{probe}</Fallback> : undefined,
          children: (
            <Within.Provider value={inside}>
              {probe}
              {children}
            </Within.Provider>
          ),
        })}
      </Within.Provider>
    </Expected.Provider>
  );
}

export function Provider({ node, children }) {
  const { services } = useContext(Run);
  const note = useContext(Note);
  const provide = [
    value(keys.Id, node.value),
    takesClosure(node) ? services.socketFor(note) : services.socket,
    takesLatest(node) && [latest(keys.Note, note), noteOwner],
    services.local(node.eager),
    swappedBy(node),
  ];
  return useProvider(node, note, children, (props) => (
    <ScopeProvider name={node.name} grace={node.grace} provide={provide} {...props} />
  ));
}

export function Family({ node, children }) {
  const { families, root } = useContext(Run).services;
  const nearest = useScope();
  const family = families[node.side].under(node.nested ? nearest : root);
  return useProvider(node, undefined, children, (props) => (
    <FamilyProvider family={family} id={node.value} {...props} />
  ));
}
