import { createContainer, current, scoped, singleton, token } from 'scopewell';
import { sleep, Tracked } from './events';

export const User = token<string>('User');

export class Session extends Tracked {
  constructor(user: string) {
    super(`session of ${user}`);
  }
}

export class Audit {
  #user: () => string;

  constructor(user: () => string) {
    this.#user = user;
  }

  async sign() {
    await sleep(50);
    return `signed by ${this.#user()}`;
  }
}

export const container = createContainer([
  scoped(Session, { in: 'request', deps: [User] }),
  singleton(Audit, { deps: [current(User)] }),
]);
