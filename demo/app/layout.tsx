import type { ReactNode } from 'react';
import { useNavigation } from 'react-router';
import { useService, useServiceState } from 'scopewell/react';
import { InspectorSwitch } from './inspector-switch.ts';

interface LayoutProps {
  readonly navigation?: ReactNode;
  readonly account?: ReactNode;
  readonly children: ReactNode;
}

/** The masthead and the footer around a page, whether or not somebody is signed in. */
export function Layout({ navigation, account, children }: LayoutProps): ReactNode {
  const inspector = useService(InspectorSwitch);
  const inspecting = useServiceState(InspectorSwitch);
  const navigating = useNavigation().state !== 'idle';
  return (
    <>
      <header className="masthead">
        <span className="brand">
          <img src="/favicon.svg" alt="" width={24} height={24} />
          <b>Scopewell</b> <span className="muted">order desk</span>
        </span>
        {navigation}
        <div className="masthead-tools">
          {account}
          <button
            type="button"
            aria-pressed={inspecting}
            onClick={() => inspector.setState(!inspecting)}
          >
            Inspector
          </button>
        </div>
      </header>
      <main tabIndex={-1} aria-busy={navigating}>
        {children}
      </main>
      <footer className="muted disclaimer">
        The shops and orders are fictional. What you save stays in this browser.
      </footer>
    </>
  );
}
