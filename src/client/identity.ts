/** A new secret for the option `identity`. Keep it as you would a password: whoever has it is that player. */
export function newIdentity(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(24));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
