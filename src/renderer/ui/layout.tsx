import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

interface ScreenFrameProps {
  readonly title: string;
  /** Controls at the right of the title. */
  readonly actions?: ReactNode;
  /** A column that fills the rest of the window, and does not scroll by itself. */
  readonly children: ReactNode;
}

export function ScreenFrame({ title, actions, children }: ScreenFrameProps): ReactNode {
  return (
    <div className="screen">
      <header className="bar">
        <h1>{title}</h1>
        <div className="row push">{actions}</div>
      </header>
      {children}
    </div>
  );
}

/** A scrolling column of comfortable width, for cards. */
export function Column({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <div className="scroll">
      <div className="column">{children}</div>
    </div>
  );
}

interface CardProps {
  readonly title: string;
  readonly badge?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Card({ title, badge, actions, children }: CardProps): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <div className="row">
        <h2 className="truncate">{title}</h2>
        {badge}
        <div className="row push">{actions}</div>
      </div>
      {children}
    </section>
  );
}

interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state">
      <Icon aria-hidden />
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export type Tone = 'plain' | 'good' | 'warning' | 'problem';

export function Badge(props: { readonly tone?: Tone; readonly children: ReactNode }): ReactNode {
  return <span className={`badge tone-${props.tone ?? 'plain'}`}>{props.children}</span>;
}

const BANNER_ICONS: Record<Tone, LucideIcon> = {
  plain: Info,
  good: CircleCheck,
  warning: TriangleAlert,
  problem: CircleAlert,
};

interface BannerProps {
  readonly tone?: Tone;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A sentence that stays in place for as long as it is true. */
export function Banner({ tone = 'plain', actions, children }: BannerProps): ReactNode {
  const Icon = BANNER_ICONS[tone];
  return (
    <div className={`banner tone-${tone}`} role={tone === 'problem' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="banner-text">{children}</div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
