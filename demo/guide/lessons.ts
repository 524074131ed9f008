export interface Lesson {
  readonly title: string;
  readonly shows: string;
  readonly toTry: string;
  /** Paths in `demo/`, which sources.ts lists too. */
  readonly files: readonly [string, ...string[]];
}

export type Lessons = readonly [Lesson, ...Lesson[]];

export const LESSONS = {
  'Sign in': [
    {
      title: 'A scope per session',
      shows:
        'Signing in opens a `session` scope, which owns the pages, their lists and their forms. Signing out disposes all of it, so the next person starts with nothing of yours.',
      toTry:
        'Sign in, and follow the lesson “Signing out”. When you are back here, the inspector’s tree has no session, and its log lists what ended.',
      files: ['session/sessions.ts', 'app/shell.tsx', 'session/account.ts'],
    },
    {
      title: 'Loading first',
      shows:
        'The database opens in its `init`. Other services simply `inject` it, and are built once it is open.',
      toTry: 'Sign in, and choose Timeline in the inspector to see what waited for the database.',
      files: ['storage/database.ts', 'storage/api.ts', 'catalogue/catalogue.ts'],
    },
  ],
  Orders: [
    {
      title: 'Forms',
      shows:
        '`dialogs.open` gives each form a scope with a draft, a lock and a quote of its own. Closing the form disposes them, and nothing else.',
      toTry: 'Open two orders, edit both and close one. Watch the inspector.',
      files: ['orders/open-order.ts', 'order-form/order-closer.ts'],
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
    {
      title: 'Signing out',
      shows:
        'A save holds its scopes open, but the session has `grace: 0`. Signing out stops the save, rolls it back and releases its lock.',
      toTry:
        'Turn on “Slow saves”, save an edit and sign out at once. The inspector’s log shows the transaction, the save, the form, the page and the session close.',
      files: ['session/sessions.ts', 'session/sign-out-button.tsx'],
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
      title: 'A dialog',
      shows:
        'A dialog’s scope is a child of its opener’s, wherever it is drawn. It sees the page’s services, and closes when the page goes.',
      toTry:
        'Choose a destination and then a product. The dialog lists only that destination’s orders.',
      files: ['reports/product-orders.tsx'],
    },
    {
      title: 'A background job',
      shows:
        '`detach` runs an export in a scope of its own under the session, where no navigation can end it. Cancelling or signing out disposes that scope.',
      toTry: 'Choose “Export CSV” and go to another page. Let it finish, or cancel it there.',
      files: ['export/export-job.ts', 'export/order-export.ts'],
    },
  ],
} as const satisfies Record<string, Lessons>;
