import { token } from '../core/bindings/token.ts';

/** What the form's scope stands for. A pending save of one form delays only the start of the same form. */
export const Dialog = /* @__PURE__ */ token<readonly unknown[]>('dialog');
