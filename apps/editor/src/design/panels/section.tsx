import type { JSX, ReactNode } from 'react';

export function Section({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ReactNode;
  children: ReactNode;
}): JSX.Element {
  return (
    <div className="section">
      <div className="section-head">
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
    </div>
  );
}
