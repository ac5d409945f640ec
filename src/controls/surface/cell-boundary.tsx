import { Component, type ReactNode } from 'react';
import { reasonOf } from '../../engine/status/strings.js';

export function FailedCell({ error, label }: { error: unknown; label: string }): ReactNode {
  return (
    <span className="wxv-label wxv-failed" title={reasonOf(error)}>
      {label}
    </span>
  );
}

interface Props {
  /** When this changes, the content gets another try. */
  attempt: unknown;
  label: string;
  children: ReactNode;
}

interface State {
  attempt: unknown;
  failure: { error: unknown } | null;
}

/** Keeps an error in a renderer's components from reaching beyond its cell. */
export class CellBoundary extends Component<Props, State> {
  override state: State = { attempt: this.props.attempt, failure: null };

  static getDerivedStateFromError(error: unknown): Partial<State> {
    return { failure: { error } };
  }

  static getDerivedStateFromProps({ attempt }: Props, state: State): State | null {
    return attempt === state.attempt ? null : { attempt, failure: null };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    return failure ? <FailedCell error={failure.error} label={this.props.label} /> : this.props.children;
  }
}
