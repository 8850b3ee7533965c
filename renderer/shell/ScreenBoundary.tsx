import ErrorIcon from '@mui/icons-material/ErrorOutlineOutlined';
import { Button } from '@mui/material';
import { Component, type PropsWithChildren, type ReactNode } from 'react';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { messageOf } from '#shared/api/failure.ts';

/** A fault in one screen leaves the other tabs, and their drafts, alone. */
export class ScreenBoundary extends Component<PropsWithChildren, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <EmptyState
        Icon={ErrorIcon}
        title="This screen met a fault"
        text={`The catalog is not affected. ${this.state.fault}`}
      >
        <Button variant="contained" onClick={() => this.setState({ fault: undefined })}>
          Try again
        </Button>
      </EmptyState>
    );
  }
}
