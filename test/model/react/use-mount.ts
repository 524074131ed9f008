// The model's own record of one mounted provider or `useOwned`.
import { useContext, useEffect, useInsertionEffect, useLayoutEffect, useState } from 'react';
import { Activity } from '../../lifecycle/any-react.ts';
import { recordWithin, Run, useWithin } from './run-context.ts';

export function useMount({ type, id, swaps }) {
  const { witness } = useContext(Run);
  const within = useWithin();
  // A node keeps its position in React's tree for life, so its id stands for its place.
  const [mount] = useState(() => recordWithin(within, { type, swaps, place: id }));
  useInsertionEffect(() => () => witness.unmount(mount), [witness, mount]);
  useEffect(() => {
    mount.isActive = true;
    if (!Activity) witness.replay(mount);
    return () => {
      mount.isActive = false;
      // Before Activity, React skips insertion cleanups in a hidden tree, and only runs passive ones.
      if (!Activity) witness.unmount(mount);
    };
  }, [witness, mount]);
  useLayoutEffect(() => {
    mount.shown = true;
    return () => void (mount.shown = false);
  }, [mount]);
  return mount;
}
