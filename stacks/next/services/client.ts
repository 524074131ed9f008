import { createContainer, scoped, singleton, token } from 'scopewell';
import { sleep, Tracked } from './events';

export const Name = token<string>('Name');
export const Theme = token<Tracked>('Theme');
export const Menu = token<Tracked>('Menu');
export const Cart = token<Tracked>('Cart');

const bindings = [
  singleton(Theme, { factory: () => new Tracked('theme 0') }),
  scoped(Menu, { in: 'app', factory: () => new Tracked('menu') }),
  scoped(Cart, {
    in: 'account',
    deps: [Name],
    factory: (name) => sleep(50).then(() => new Tracked(`cart of ${name}`)),
  }),
];

export const container = createContainer(bindings);

if (process.env.NODE_ENV === 'development' && typeof window !== 'undefined') {
  const kept = window as { container?: typeof container };
  void kept.container?.dispose();
  kept.container = container;
}
