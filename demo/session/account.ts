import { singleton } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { rememberedRole, rememberRole } from './remembered-role.ts';
import type { Role } from './role.ts';
import { sessions } from './sessions.ts';

/** Who is signed in. It outlasts the sessions, so it keeps nothing else about them. */
export class Account {
  static readonly binding = singleton(this, { start: (account) => account.#follow() });
  readonly store = createStore(rememberedRole);

  signIn(role: Role): void {
    rememberRole(role);
    this.store.setState(role);
  }

  signOut(): void {
    rememberRole(undefined);
    this.store.setState(undefined);
    // A loader may still hold the session, and the next sign-in must not find it there.
    void sessions.reset();
  }

  /** Back can bring up a page that the browser has kept from before a sign-out. */
  #follow(): () => void {
    const check = ({ persisted }: PageTransitionEvent): void => {
      if (persisted && rememberedRole() !== this.store.getState()) this.signOut();
    };
    addEventListener('pageshow', check);
    return () => removeEventListener('pageshow', check);
  }
}
