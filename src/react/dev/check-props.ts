import { invalid } from '../../core/basics/scope-error.ts';
import { checkSignal } from '../../core/dev/checks.ts';
import type { OwningProps, ScopeProviderProps } from '../model/provider-props.ts';

export function checkProps(props: ScopeProviderProps): void {
  const { scope, container, name, provide, signal, onError, timeout } = props as OwningProps;
  if (scope && (container ?? name ?? provide ?? signal ?? onError ?? timeout) !== undefined) {
    throw invalid(
      '`scope` goes with no prop but `fallback`',
      'Pass `scope` alone to lend a scope, or `container` to make a child of one.',
    );
  }
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw invalid('`timeout` is not a number above 0');
  }
  if (onError && typeof onError !== 'function') throw invalid('`onError` is not a function');
  checkSignal(signal);
}
