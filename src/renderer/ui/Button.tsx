import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface ButtonProps extends Omit<Aria.ButtonProps, 'children' | 'className'> {
  readonly variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  readonly icon?: LucideIcon;
  readonly children: ReactNode;
}

export function Button({
  variant = 'plain',
  icon: Icon,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <Aria.Button {...rest} className={`button ${variant}`}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Aria.Button>
  );
}

interface IconButtonProps extends Omit<Aria.ButtonProps, 'children' | 'className'> {
  readonly icon: LucideIcon;
  /** Its name for a screen reader, and its tooltip. */
  readonly label: string;
}

/** With `aria-pressed` it is a toggle. */
export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps): ReactNode {
  return (
    <Aria.TooltipTrigger delay={600}>
      <Aria.Button {...rest} className="button quiet icon-only" aria-label={label}>
        <Icon aria-hidden />
      </Aria.Button>
      <Aria.Tooltip className="tooltip" placement="bottom" offset={6}>
        {label}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}
