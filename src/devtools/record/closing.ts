// Says why a scope's disposal was asked for.
import type { ScopeRecord } from '../../core/types/model.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import type { RenderScope } from '../../react/model/model.ts';
import { familyMemberOf } from '../internals.ts';
import { traceOf } from './traces.ts';

const BY_CODE = 'The code that made it, or that had it, disposed it.';

/** To be called as the disposal is asked for. Later the records no longer tell. */
export function whyClosed(scope: ScopeRecord): string {
  const kind = traceOf(scope).purpose?.kind;
  if (scope.parent?.disposed) {
    // An action holds its parent, so only a grace lets the parent go first.
    return kind === 'action'
      ? 'A grace ran out before the action had ended, and its parent was disposed.'
      : 'Its parent was disposed.';
  }
  if (kind === 'action') return 'The action ended, or was cancelled.';
  if (kind === 'dialog') return 'The dialog was closed.';
  // A job takes no `grace`, but cancelling it sets that to 0.
  if (kind) return scope.grace === 0 ? 'The job was cancelled.' : 'Its work ended.';
  const member = familyMemberOf(scope);
  if (member?.isReset) return 'Its family was reset.';
  if (member) return member.isEnding ? 'Its family had no holder for it any more.' : BY_CODE;
  const renderScope = renderScopeOf(scope);
  return renderScope ? whyRenderScopeClosed(renderScope) : BY_CODE;
}

function whyRenderScopeClosed({ props, phase, place, scope }: RenderScope): string {
  if (props.signal?.aborted) return 'Its signal aborted.';
  if (phase === 'leaving') {
    return traceOf(scope).replacedBy ? 'It was replaced.' : 'Its component unmounted.';
  }
  // The timeout takes a scope from its place before it disposes it.
  return phase === 'waiting' && !place
    ? 'Its render was dropped, and the timeout passed.'
    : BY_CODE;
}
