import { useState } from 'react';
import type { Mount, RenderScope } from '../model/model.ts';
import { locate } from '../retry/locate.ts';

/** The mount of the calling component. On its first render this looks for it in the tree of `outer`. */
export function useMount(outer: RenderScope | undefined): Mount {
  const [state, setState] = useState(newState);
  const { mount } = state;
  if (!mount.forceUpdate) {
    mount.forceUpdate = () => setState({ mount });
    locate(mount, outer?.tree, state);
  }
  return mount;
}

const newState = (): { mount: Mount } => ({ mount: { effects: 0, effectRuns: 0 } });
