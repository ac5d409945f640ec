import { Component, type ReactNode } from 'react';

/** Keeps the navigation standing when a page fails to load or throws. */
export class PageBoundary extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state: { failure: string | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return this.props.children;
    return (
      <p className="placeholder" role="alert">
        This page stopped. Reload to try again. {this.state.failure}
      </p>
    );
  }
}
