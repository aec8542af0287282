import type { Starter } from '#protocol';

export const steps = { file: 'Donors', levels: 'Levels', design: 'Design', published: 'Publish' };

export interface DesignState {
  at: 'design';
  wish: Starter;
  /** The file's columns that could tell a donor's story. */
  fields: string[];
}

export type Step = { at: 'file' } | { at: 'levels'; batch: string } | DesignState | { at: 'published'; canvas: string };
export type Next = (step: Step) => void;
