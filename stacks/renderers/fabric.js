// The renderer of the installed react-native package, on a native side that is a stub.
import { createElement } from 'react';
import Fabric from 'react-native-fabric';
import { surfaces } from './native-side.js';

let lastTag = 1;

const textOf = (views) =>
  views
    .filter(({ props }) => props.style?.display !== 'none')
    .map(({ props, children }) => props.text ?? textOf(children))
    .join('');

export const fabric = {
  Text: ({ children }) => createElement('RCTText', null, children),
  createRoot() {
    const tag = (lastTag += 10);
    return {
      render: (tree) => void Fabric.render(tree, tag, null, true),
      unmount: () => Fabric.stopSurface(tag),
      text: () => textOf(surfaces.get(tag) ?? []),
    };
  },
};
