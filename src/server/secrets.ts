import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

export const randomId = (bytes = 8): string => randomBytes(bytes).toString('hex');

/** Sorts by time, and can't be guessed. */
export const timeOrderedId = (): string => Date.now().toString(36).padStart(9, '0') + randomId();

export const newToken = (): string => randomBytes(24).toString('base64url');

/** Only this is kept of a token, so the store gives nobody a seat. */
export const fingerprint = (token: string): string => createHash('sha256').update(token).digest('hex');

export const sameSecret = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(fingerprint(a)), Buffer.from(fingerprint(b)));

const stretch = promisify<string, string, number, Buffer>(scrypt);

/** People reuse passwords, so they are stretched. */
export async function lockWith(password: string, salt = randomId(16)): Promise<string> {
  return `${salt}:${(await stretch(password.normalize(), salt, 32)).toString('hex')}`;
}

export async function opens(lock: string, password: string): Promise<boolean> {
  return sameSecret(lock, await lockWith(password, lock.split(':')[0]));
}
