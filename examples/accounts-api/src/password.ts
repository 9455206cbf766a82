import { randomBytes, scrypt } from 'node:crypto';

/** A random salt and the scrypt hash, joined by a dot. */
export function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, 32, { N: 2 ** 14, r: 8, p: 5 }, (error, hash) =>
      error ? reject(error) : resolve(`${salt.toString('base64')}.${hash.toString('base64')}`),
    ),
  );
}
