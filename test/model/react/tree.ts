// The reference model: the tree as immutable data, and what it shows once all has loaded.

/** Gives each node an id, and each provider with `twin` an identical sibling. */
export function plant(children) {
  let lastId = 0;
  const number = (nodes) =>
    nodes
      .flatMap((node) => (node.twin ? [node, node] : [node]))
      .map((node) => ({ ...node, id: ++lastId, key: 0, children: number(node.children ?? []) }));
  return { type: 'boundary', id: 0, children: number([{ type: 'suspense', children }]) };
}

const descendants = (node) => node.children.flatMap((child) => [child, ...descendants(child)]);

const edits = {
  absent: (node) => ({ absent: !node.absent }),
  key: (node) => ({ key: node.key + 1 }),
  value: (node) => ({ value: (node.value + 1) % 3 }),
  side: (node) => ({ side: 1 - node.side }),
  on: (node) => ({ on: !node.on }),
  grace: (node) => ({ grace: node.grace === 0 ? undefined : 0 }),
  render: () => ({}),
};

const appliesTo = (node, what) =>
  what === 'side'
    ? node.type === 'family' || !!node.swaps
    : ['absent', 'key', 'render'].includes(what) || what in node;

/** The id of one of the nodes that an edit applies to. */
export function pickNode(tree, { what, pick }) {
  const fitting = descendants(tree).filter((node) => appliesTo(node, what));
  return fitting[pick % fitting.length]?.id;
}

/** A function from a tree to the changed one, which shares every node that is off the path. */
export function editOf(id, what) {
  return function edit(node) {
    if (node.id === id) return { ...node, ...edits[what](node) };
    const children = node.children.map(edit);
    return children.some((child, i) => child !== node.children[i]) ? { ...node, children } : node;
  };
}

/** The tree in which no component throws. */
export const repair = (node) => ({
  ...node,
  ...(node.type === 'throw' && { on: false }),
  children: node.children.map(repair),
});

export const takesLatest = ({ takes }) => takes === 'latest' || takes === 'both';
export const takesClosure = ({ takes }) => takes === 'closure' || takes === 'both';

/** The values that the services of the app's own scope have. */
export const AT_ROOT = { value: 'root', pageValue: 'root' };

/** The values that services have below a provider of either kind. */
export function valuesBelow(node, above, families) {
  const { name } = node.type === 'family' ? families[node.side] : node;
  const { pageValue } = node.type === 'family' && !node.nested ? AT_ROOT : above;
  return { value: node.value, pageValue: name ? node.value : pageValue };
}

export const valueOf = (node, { value, pageValue }) => (node.of === 'Page' ? pageValue : value);

export function expectedText(node, families, values = AT_ROOT) {
  if (node.absent || (node.type === 'activity' && !node.on)) return '';
  if (node.type === 'useService') return `[${node.id}=${valueOf(node, values)}]`;
  if (node.type === 'useOwned') return `[${node.id}=${node.value}]`;
  if (['provider', 'family'].includes(node.type)) values = valuesBelow(node, values, families);
  return node.children.map((child) => expectedText(child, families, values)).join('');
}
