import { scoped } from 'scopewell';
import { shallow } from 'zustand/vanilla/shallow';
import { createStore } from 'zustand/vanilla';

export interface UnsavedForm {
  readonly id: string;
  readonly title: string;
  readonly saving: boolean;
  /** Why its last save failed, if the form's own notice of that is out of sight. */
  readonly unseenProblem: string | undefined;
}

/** The forms of a session that have unsaved edits or a save in flight, on whatever page they are. */
export class UnsavedWork {
  static readonly binding = scoped(this, { in: 'session', start: (work) => work.#guard() });
  readonly store = createStore<readonly UnsavedForm[]>(() => []);

  note(form: UnsavedForm): void {
    const forms = this.store.getState();
    const index = forms.findIndex(({ id }) => id === form.id);
    if (shallow(forms[index], form)) return;
    this.store.setState(index < 0 ? [...forms, form] : forms.with(index, form), true);
  }

  forget(id: string): void {
    this.store.setState((forms) => forms.filter((form) => form.id !== id), true);
  }

  /** Has the browser ask before a reload drops anything. */
  #guard(): () => void {
    const ask = (event: Event): void => {
      if (this.store.getState().length) event.preventDefault();
    };
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }
}
