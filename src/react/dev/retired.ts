// A test's components are often unmounted only after its fixture has been disposed. By then the app's
// container is the real one again, and a render would build real services. So the providers that used
// the fixture are retired: they render nothing, and so does a retry of one that was still loading.
import { entryOf } from '../../core/basics/maps.ts';
import { share } from '../../core/basics/shared.ts';
import type { Mount } from '../model/model.ts';
import type { OwningProps } from '../model/provider-props.ts';
import type { Fiber, Tree } from '../model/react-internals.ts';
import { isSameComponent } from '../retry/places.ts';

interface Retired {
  /** The fibers of the retired providers, by React tree. */
  fibers: WeakMap<Tree, Fiber[]>;
  /** What they render with in place of their own props. */
  props?: OwningProps;
}

const retired = (): Retired => share<Retired>('retired', { fibers: new WeakMap() });

export function retire({ tree, fiber }: Mount, props: OwningProps): void {
  retired().props = props;
  if (tree) entryOf(retired().fibers, tree, () => []).push(fiber!);
}

/** Lets retired providers render again, as a new fixture has begun. */
export function endRetirement(): void {
  retired().fibers = new WeakMap();
}

export function propsIfRetired({ tree, fiber }: Mount): OwningProps | undefined {
  const { fibers, props } = retired();
  return fibers.get(tree!)?.some((each) => isSameComponent(each, fiber!, false, undefined))
    ? props
    : undefined;
}
