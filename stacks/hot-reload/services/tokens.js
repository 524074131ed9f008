import { token } from 'scopewell';

export const Inline = token('Inline');
export const Tax = token('Tax');
export const Price = token('Price');
