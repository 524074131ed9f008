// Stands in for all that React Native's Fabric renderer imports of the native side. It keeps the
// tree of views in plain objects.

/** The views that the renderer has last committed, by the tag of their root. */
export const surfaces = new Map();

const withChildren = (view) => ({ ...view, children: [] });
const withProps = (view, props) => ({ ...view, props: { ...view.props, ...props } });

export const fabricUIManager = {
  createNode: (tag, name, rootTag, props) => ({ props, children: [] }),
  cloneNodeWithNewChildren: withChildren,
  cloneNodeWithNewProps: withProps,
  cloneNodeWithNewChildrenAndProps: (view, props) => withChildren(withProps(view, props)),
  appendChild: (parent, view) => parent.children.push(view),
  createChildSet: () => [],
  appendChildToSet: (views, view) => views.push(view),
  completeRoot: (rootTag, views) => surfaces.set(rootTag, views),
  registerEventHandler() {},
};

// Before 0.88 the renderer reads these globals.
Object.assign(globalThis, { nativeFabricUIManager: fabricUIManager, RN$Bridgeless: true });

export const ReactNativeViewConfigRegistry = {
  customBubblingEventTypes: {},
  customDirectEventTypes: {},
  get: (name) => ({ uiViewClassName: name, validAttributes: {} }),
};
export const ReactFiberErrorDialog = { showErrorDialog: () => true };
export const createAttributePayload = ({ style }) => ({ style });
export const diffAttributePayloads = (before, now) => createAttributePayload(now);
export const createPublicInstance = () => ({});
export const createPublicRootInstance = () => ({});
export const deepFreezeAndThrowOnMutationInDev = () => {};
