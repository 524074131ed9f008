import { Component, type ReactNode } from 'react';
import { explain } from './explain.ts';
import { Notice } from './notice.tsx';

interface Props {
  readonly what: string;
  /** Runs before the children are rendered again. */
  readonly onRetry?: () => void;
  readonly children: ReactNode;
}

interface State {
  readonly problem: string | undefined;
}

/** A scope keeps no failure, so rendering again is all that it takes to try again. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = { problem: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { problem: explain(error) };
  }

  readonly #retry = (): void => {
    this.props.onRetry?.();
    this.setState({ problem: undefined });
  };

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return this.props.children;
    return (
      <Notice tone="error" action={{ label: 'Try again', run: this.#retry }}>
        Could not load {this.props.what}. {problem}
      </Notice>
    );
  }
}
