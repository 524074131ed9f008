// What users hold of a binding. Its record is private, as a value may be a secret that no
// serialiser should find.
import { isObject } from '../basics/kinds.ts';
import { share } from '../basics/shared.ts';
import type { BindingRecord } from '../types/model.ts';
import type { Binding } from '../types/types.ts';

const PublicBinding = /* @__PURE__ */ share(
  'Binding',
  class Binding {
    readonly #record: BindingRecord;

    constructor(record: BindingRecord) {
      this.#record = record;
    }

    static recordOf(candidate: unknown): BindingRecord | undefined {
      return isObject(candidate) && #record in candidate ? candidate.#record : undefined;
    }
  },
);

export const publicBinding = (record: BindingRecord): Binding =>
  new PublicBinding(record) as unknown as Binding;

/** The record of a binding, or `undefined` for anything else. */
export const bindingRecordOf = (candidate: unknown): BindingRecord | undefined =>
  PublicBinding.recordOf(candidate);
