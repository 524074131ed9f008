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
      title: 'Scopes',
      shows:
        'Each form is a `<ScopeProvider>` with a draft, a lock and a quote of its own. Closing the form disposes them, and nothing else.',
      toTry: 'Open two orders, edit both and close one. Watch the inspector.',
      files: ['order-form/order-window.tsx', 'order-form/order-draft.ts'],
    },
    {
      title: 'Injection',
      shows:
        'A service asks for what it needs with `inject()`, and its `binding` says which scope owns it. No central list names it.',
      toTry: 'Open an order, and select OrderSaver in the inspector to see what it depends on.',
      files: ['shipping/shipping-quote.ts', 'order-form/order-saver.ts'],
    },
    {
      title: 'Two saves at once',
      shows:
        'Each save is a transaction. Its scope follows every `await`, so one shared audit log knows which form is calling.',
      toTry:
        'Turn on “Slow saves”, edit two orders and save both. Each gets its own entry in the audit log below the forms.',
      files: ['order-form/save-order.ts', 'audit/audit-log.ts', 'storage/staged-writes.ts'],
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
      files: ['app/bindings.ts', 'shipping/retry.ts', 'shipping/outage.ts'],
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
      shows:
        'The route’s loader builds the report in a scope, and the page then gets that same scope. The code and the services arrive with the route.',
      toTry:
        'Choose another destination, or leave the page. The inspector shows the old scope being disposed.',
      files: ['reports/report-scopes.ts', 'reports/reports-route.tsx', 'reports/sales-report.ts'],
    },
    {
      title: 'A background job',
      shows:
        'An export runs in a scope of its own under the container, where no navigation can end it. Cancelling disposes that scope.',
      toTry: 'Choose “Export CSV” and go to another page. Let it finish, or cancel it there.',
      files: ['export/export-job.ts', 'export/order-export.ts'],
    },
  ],
} as const satisfies Record<string, Lessons>;
