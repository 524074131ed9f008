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
  on: (node) => ({ on: !node.on }),
  render: () => ({}),
};

/** A function from a tree to the changed one, which shares every node that is off the path. */
export function editOf(tree, { what, pick }) {
  const fitting = descendants(tree).filter(
    (node) => !['value', 'on'].includes(what) || what in node,
  );
  const id = fitting[pick % fitting.length]?.id;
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

export function expectedText(node, value = 'root', pageValue = 'root') {
  if (node.absent || (node.type === 'activity' && !node.on)) return '';
  if (node.type === 'useService') return `[${node.id}=${node.of === 'Page' ? pageValue : value}]`;
  if (node.type === 'useOwned') return `[${node.id}=${node.value}]`;
  if (node.type === 'provider') value = node.value;
  if (node.name === 'page') pageValue = value;
  return node.children.map((child) => expectedText(child, value, pageValue)).join('');
}
