import { Stateful } from './stateful.ts';

/**
 * A setting that is on or off. It is state in a service rather than a binding in `provide`, because
 * other bindings would replace the page's scope, and every draft in it.
 */
export class Switch extends Stateful<boolean> {
  constructor() {
    super(false);
  }

  toggle(): void {
    this.set(!this.getState());
  }
}
