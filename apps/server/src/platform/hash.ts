import { createHash, createHmac, timingSafeEqual } from 'node:crypto';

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

/** Recognises a text again, without telling anyone who lacks the key what it was. */
export const keyedHash = (key: string, text: string): string =>
  createHmac('sha256', key).update(text).digest('base64url').slice(0, 22);
