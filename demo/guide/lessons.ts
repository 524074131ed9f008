export interface Lesson {
  readonly title: string;
  readonly shows: string;
  readonly toTry: string;
  /** Paths in `demo/`, which sources.ts lists too. */
  readonly files: readonly [string, ...string[]];
}

export type Lessons = readonly [Lesson, ...Lesson[]];

export const LESSONS = {
  Orders: [
    {
      title: 'A scope per form',
      shows:
        'Each form is a `<ScopeProvider>` with a draft, a lock and a quote of its own. Closing the form disposes them, and nothing else.',
      toTry: 'Open two orders, edit both and close one. Watch the inspector.',
      files: ['order-form/order-window.tsx', 'order-form/order-draft.ts'],
    },
    {
      title: 'Locks',
      shows:
        'A lock keeps every other tab from editing an order. It belongs to the form’s scope, so no code has to release it.',
      toTry:
        'In a form, choose “Open in another tab”. The copy follows what you save here, and unlocks when you close this form.',
      files: ['order-form/order-access.ts'],
    },
  ],
  Customers: [
    {
      title: 'Retries and decorators',
      shows:
        'Each page has its own shipping vendor. `intercept` adds retries and `decorate` adds an outage, and the vendor knows of neither.',
      toTry:
        'Get a quote three times: the third needs a second attempt. Then take the vendor offline, and see that the Orders page still gets quotes.',
      files: ['shipping/retry.ts', 'shipping/outage.ts'],
    },
    {
      title: 'Hidden pages',
      shows: 'A page that `<Activity>` hides keeps its scope, and so its services and their state.',
      toTry: 'Edit an order without saving, come here and go back. The draft is still there.',
      files: ['app/kept-alive.tsx'],
    },
  ],
  Reports: [
    {
      title: 'A scope per route',
      shows: 'This page’s code and services load on the first visit. Leaving disposes its scope.',
      toTry: 'Go to Orders and back, and watch the inspector.',
      files: ['reports/sales-report.ts'],
    },
    {
      title: 'A background job',
      shows:
        'An export runs in a scope of its own under the container, where no navigation can end it. Cancelling disposes that scope.',
      toTry: 'Choose “Export CSV” and go to another page. Let it finish, or cancel it there.',
      files: ['export/export-job.ts'],
    },
  ],
} as const satisfies Record<string, Lessons>;
