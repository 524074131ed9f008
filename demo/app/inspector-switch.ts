import { service } from 'scopewell';
import { createSwitch } from '../shared/switch.ts';

/** From this width on, styles/layout.css puts the inspector beside the page, and not over it. */
const WIDE = 900;

/** Whether the inspector is shown. */
export const InspectorSwitch = service('InspectorSwitch', () => createSwitch(innerWidth >= WIDE));
