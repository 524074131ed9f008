import type { Zone } from '../storage/schema.ts';

export const ZONES: Readonly<Record<Zone, string>> = {
  domestic: 'Domestic',
  europe: 'Europe',
  overseas: 'Overseas',
};
