// The events that only development has. They reach here through `inDevelopment`.
import { state } from '../basics/shared.ts';
import type { DevelopmentEvent } from '../types/model.ts';

/** Tells the tools of one step of a build or a disposal. */
export const tell = (...event: DevelopmentEvent): void => state.observer?.(...event);
