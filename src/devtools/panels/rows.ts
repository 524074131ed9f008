import type { ScopeView, ServiceView } from '../model.ts';

/** One line of the tree. The list is flat so that only the lines in view need to be rendered. */
export interface Row {
  readonly item: ScopeView | ServiceView;
  readonly parent: Row | undefined;
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  /** Absent for a row that has nothing below it. */
  readonly expanded: boolean | undefined;
}

export const isScope = (item: Row['item']): item is ScopeView => 'children' in item;

/** The rows to show. A filter keeps what matches, the scopes above it, and a match's services. */
export function rowsOf(tree: ScopeView, collapsed: ReadonlySet<string>, filter: string): Row[] {
  const kept = filter ? matching(tree, filter.toLowerCase()) : undefined;
  const rows: Row[] = [];
  const stack: Omit<Row, 'expanded'>[] = [];
  const push = (items: Row['item'][], parent?: Row): void => {
    const level = (parent?.level ?? 0) + 1;
    for (let position = items.length; position > 0; position--) {
      stack.push({ item: items[position - 1]!, parent, level, position, siblings: items.length });
    }
  };
  const isKept = (item: Row['item']): boolean => !kept || kept.has(item);

  push([tree].filter(isKept));
  for (let next; (next = stack.pop());) {
    const { item } = next;
    const below = isScope(item) ? [...item.services, ...item.children].filter(isKept) : [];
    const row = { ...next, expanded: below.length ? !collapsed.has(item.id) : undefined };
    rows.push(row);
    if (row.expanded) push(below, row);
  }
  return rows;
}

/** The number of the scope that appeared last. A job that repeats must not move the tree each time. */
export const newestIn = (tree: ScopeView): number =>
  scopesIn(tree)
    .map(({ subject }) => subject.scope)
    .filter(({ purpose }) => purpose?.kind !== 'repeated job')
    .reduce((newest, { id }) => Math.max(newest, id), 0);

/** Each scope before its children. */
function scopesIn(tree: ScopeView): ScopeView[] {
  const scopes = [tree];
  for (const scope of scopes) for (const child of scope.children) scopes.push(child);
  return scopes;
}

function matching(tree: ScopeView, text: string): Set<Row['item']> {
  const matches = ({ name, notes }: Row['item']): boolean =>
    name.toLowerCase().includes(text) || notes.some((note) => note.startsWith(text));
  const kept = new Set<Row['item']>();
  for (const scope of scopesIn(tree).reverse()) {
    const hit = matches(scope) || scope.detail.toLowerCase().includes(text);
    const services = hit ? scope.services : scope.services.filter(matches);
    for (const service of services) kept.add(service);
    if (hit || services.length || scope.children.some((child) => kept.has(child))) kept.add(scope);
  }
  return kept;
}
