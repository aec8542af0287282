import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

const SCRYPT_COST = 2 ** 15;

function derive(password: string, salt: string, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, 32, { N: cost, p: 3, maxmem: 256 * cost * 8 }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return ['scrypt', SCRYPT_COST, salt, (await derive(password, salt, SCRYPT_COST)).toString('hex')].join(':');
}

/** Without a hash it takes as long, so that the time does not tell which names have an account. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, cost = SCRYPT_COST, salt = '', key = '00'.repeat(32)] = hash?.split(':') ?? [];
  return timingSafeEqual(await derive(password, salt, Number(cost)), Buffer.from(key, 'hex'));
}
