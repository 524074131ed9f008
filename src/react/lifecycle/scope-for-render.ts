import { nameOf } from '../../core/basics/kinds.ts';
import { fault } from '../../core/basics/scope-error.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { inDevelopment } from '../dev/development.ts';
import type { Mount, RenderScope, ScopeProps } from '../model/model.ts';
import { difference, haveClosures } from '../retry/compare.ts';
import { isSameComponent, placeOf } from '../retry/places.ts';
import { contexts } from './context.ts';
import { createRenderScope, renderScopeOf, schedule } from './lifecycle.ts';

const DEFAULT_TIMEOUT = 10_000;
/** On a server a request's scope or signal ends its providers' scopes, so their timeout is a last resort. */
const REQUEST_TIMEOUT = 300_000;

/** After this many scopes in a row, a provider commits without its children, so that it keeps one. */
const MAX_MISSES = 6;
/** Updates and `useOwned` cannot commit early, so they throw after this many wasted loads. */
const MAX_WASTED_LOADS = 30;

export const defaultTimeout = (
  mount: Mount,
  parent: ScopeRecord | undefined,
  signal?: AbortSignal,
): number =>
  renderScopeOf(parent)?.props.timeout ??
  (mount.onServer && (signal ?? parent?.parent) ? REQUEST_TIMEOUT : DEFAULT_TIMEOUT);

/** Whether a render can go on with a scope. Once `signal` has aborted, a new one would end at once. */
export const fits = (renderScope: RenderScope, props: ScopeProps, onRetry: boolean): boolean =>
  renderScope.scope.disposed && !props.lent
    ? !!props.signal?.aborted && props.signal === renderScope.props.signal
    : !difference(renderScope.props, props, onRetry) &&
      !inDevelopment((dev) => dev.wasEdited(renderScope, props));

/** The scope for one render: the one on screen, the one of its last attempt, or a new one. */
export function scopeForRender(mount: Mount, props: ScopeProps): RenderScope {
  const { shown, fiber } = mount;
  inDevelopment((dev) => dev.watchForEdits());
  for (const binding of props.bindings) binding.comparison?.remember?.(binding.value);
  // A render with the same props has made no bindings, and says nothing new about which are inline.
  if (shown && shown.props.renderId === props.renderId)
    props.bindingCount = shown.props.bindingCount;
  if (shown?.phase !== 'leaving' && shown && fits(shown, props, false)) return shown;

  const place = mount.onServer || props.lent ? undefined : placeOf(mount);
  let found = place?.waiting.find(
    (earlier) =>
      (!fiber ||
        isSameComponent(
          earlier.mount.fiber!,
          fiber,
          haveClosures(earlier.props, props),
          contexts.forHooks.Provider,
        )) &&
      fits(earlier, props, true),
  );
  if (found) {
    inDevelopment((dev) => dev.noteRetry(found!.props, props));
    if (found.props.renderId !== props.renderId) place!.misses = place!.wastedLoads = 0;
    found.mount = mount;
    found.props = props;
  } else {
    const last = place?.waiting.at(-1);
    if (place && last) {
      if (++place.misses >= MAX_MISSES && !shown) mount.commitsFirst = true;
      if (place.loadEnded) place.wastedLoads++;
      place.loadEnded = false;
      inDevelopment((dev) => dev.noteMiss(place, props));
      if (place.wastedLoads > MAX_WASTED_LOADS) throw unstable(last.props, props);
    }
    found = createRenderScope(mount, props, place);
  }
  schedule(found);
  return found;
}

function unstable(before: ScopeProps, now: ScopeProps): Error {
  const changed = difference(before, now, true) ?? 'component';
  const name = typeof changed === 'string' ? changed : nameOf(changed.key);
  const fix = inDevelopment((dev) => dev.adviseUnstable());
  return fault('limit', `${name} is new on each attempt to render a provider`, fix, [name]);
}
