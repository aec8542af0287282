import type { JSX } from 'react';
import { kindOf } from '#widgets';

export function WidgetIcon({ type, size = 16 }: { type: string; size?: number }): JSX.Element {
  return (
    <svg className="widget-icon" viewBox="0 0 24 24" width={size} height={size} aria-hidden="true">
      <path d={kindOf(type).manifest.icon} />
    </svg>
  );
}
