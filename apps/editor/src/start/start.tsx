import './start.css';
import type { JSX } from 'react';
import { useLocation } from 'wouter';
import { useHistoryState } from 'wouter/use-browser-location';
import { Shell } from '../shell/shell';
import { DesignStep } from './design-step';
import { FileStep } from './file-step';
import { LevelsStep } from './levels-step';
import { PublishedStep } from './published-step';
import { type Step, steps } from './steps';

/** The guided start. Its step is kept in the browser's history, so a reload loses nothing. */
export function Start(): JSX.Element {
  const [, go] = useLocation();
  const step = useHistoryState<Step | null>() ?? { at: 'file' };
  const next = (state: Step): void => go('/start', { state, replace: true });
  const reached = Object.keys(steps).indexOf(step.at);

  const progress = (
    <ol className="steps" aria-label="Steps">
      {Object.values(steps).map((label, at) => (
        <li key={label} aria-current={at === reached ? 'step' : undefined} data-done={at < reached || undefined}>
          {label}
        </li>
      ))}
    </ol>
  );
  return (
    <Shell title="Your own wall" actions={progress}>
      {step.at === 'file' && <FileStep next={next} />}
      {step.at === 'levels' && <LevelsStep id={step.batch} next={next} />}
      {step.at === 'design' && <DesignStep step={step} next={next} />}
      {step.at === 'published' && <PublishedStep id={step.canvas} />}
    </Shell>
  );
}
