/**
 * The link to a list's next page is a query alone, so it holds under whatever path a proxy serves the list.
 * Release 1 gave a path, which programs append to the server's address. So that those still get the next
 * page, the query also names its list.
 */
const LIST = 'list';

const queryOf = (url: string) => new URLSearchParams(/\?(.*)/.exec(url)?.[1]);

/** The `Link` header for a request of `url` to the list at `path`. It keeps the request's filters. */
export function nextPageLink(url: string, path: string, after: string, limit: number): string {
  const query = queryOf(url);
  for (const [name, value] of Object.entries({ after, limit, [LIST]: path })) query.set(name, String(value));
  return `<?${query.toString()}>; rel="next"`;
}

/** Leads a link that was appended to the server's address to its list, and leaves other requests as they are. */
export function routeToList(url: string, lists: readonly string[]): string {
  const path = url.startsWith('/?') ? queryOf(url).get(LIST) : null;
  return path !== null && lists.includes(path.replace(/(?<=\/players\/)[\w-]+/, ':id'))
    ? path + url.slice(1)
    : url;
}
