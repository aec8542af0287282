import { createHash } from 'node:crypto';

/** A short name for a content, the same whenever the content is. */
export const digest = (content: string): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 16);
