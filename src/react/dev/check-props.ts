import { invalid } from '../../core/basics/scope-error.ts';
import { adapter } from '../../core/dev/advice.ts';
import { checkScopeOptions } from '../../core/dev/checks.ts';
import type { OwningProps, ScopeProviderProps } from '../model/provider-props.ts';
import { isRendering } from './react-in-development.ts';

export function checkProps(props: ScopeProviderProps): void {
  const { onError, timeout } = props as OwningProps;
  adapter().isRendering = isRendering;
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw invalid('`timeout` is not a number above 0');
  }
  if (onError && typeof onError !== 'function') throw invalid('`onError` is not a function');
  checkScopeOptions(props);
}
