import { token, type Token } from 'scopewell';

export const Name: Token<string> = token<string>('Name');
