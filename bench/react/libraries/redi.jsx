import { Injector } from '@wendellhu/redi';
import {
  connectDependencies,
  connectInjector,
  useDependency,
} from '@wendellhu/redi/react-bindings';
import { PerRow, Shared } from '../services.js';

const Children = ({ children }) => children;

export const Root = connectInjector(Children, new Injector([[Shared]]));
export const Provider = connectDependencies(Children, [[PerRow]]);
export const useShared = () => useDependency(Shared);
export const usePerRow = () => useDependency(PerRow);
