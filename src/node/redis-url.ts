export const isRedisUrl = (text: string): boolean =>
  URL.canParse(text) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(text);

/** The URL without its password, for messages and logs. */
export function redisName(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}
