import { createHash, timingSafeEqual } from 'node:crypto';

/** A short name for a content, the same whenever the content is. */
export const digest = (content: string): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 16);

export const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();

/** What is stored in place of a secret. */
export const fingerprintOf = (secret: string): string => sha256(secret).toString('hex');

/** Compares in constant time. */
export function secretsEqual(secret: string, offered: unknown): boolean {
  return typeof offered === 'string' && timingSafeEqual(sha256(secret), sha256(offered));
}
