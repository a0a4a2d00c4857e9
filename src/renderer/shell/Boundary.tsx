import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { EmptyState } from '../ui/layout';

/** A screen that fails takes nothing else with it, and shows no exception. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    const again = <Button onPress={() => this.setState({ failed: false })}>Try again</Button>;
    return (
      <EmptyState icon={CircleAlert} title="This could not be shown" action={again}>
        Your documents are safe, and calls go on.
      </EmptyState>
    );
  }
}
