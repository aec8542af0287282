import { expect, test } from 'vitest';
import { blockedReason } from './guarded-fetch';

test.each([
  'http://169.254.1.1/',
  'http://[fe80::1]/',
  'http://[::ffff:169.254.1.1]/',
  'http://2851995905/',
  'ftp://a.example/',
])('%s is refused', (address) => expect(blockedReason(new URL(address))).toBeDefined());

test.each(['http://127.0.0.1:8080/', 'http://192.168.1.20/', 'https://a.example/'])('%s is allowed', (address) =>
  expect(blockedReason(new URL(address))).toBeUndefined(),
);
