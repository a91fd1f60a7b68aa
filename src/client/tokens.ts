import { HogstepError, messageOf } from '../encoding/errors.js';

export interface TokenOptions {
  /** For a server that requires authentication. A function is called for each connection. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  /** Called when the server refuses the token, or the lack of one. Gives a new one, or undefined to give up. */
  renewToken?: () => string | undefined | Promise<string | undefined>;
}

/** The token with which a client greets its server, for as long as the server accepts it. */
export class Tokens {
  private renewed: string | undefined;
  private wasAccepted = false;

  constructor(private readonly options: TokenOptions) {}

  /** Runs `greet` with the token, and once more with a new one if that is refused. */
  async present<T>(greet: (token: string | undefined) => Promise<T>): Promise<T> {
    const { token, renewToken } = this.options;
    const first = typeof token === 'function' ? await this.ask(token) : (this.renewed ?? token);
    const answer = await greet(first).catch(async (error: unknown) => {
      if (!renewToken || !(error instanceof HogstepError) || error.code !== 'unauthorized') throw error;
      const renewed = await this.ask(renewToken);
      if (renewed === undefined) throw error;
      return greet((this.renewed = renewed));
    });
    this.wasAccepted = true;
    return answer;
  }

  /** What cut the connection may keep the tokens' source away too, so that is no reason to stop reconnecting. */
  private async ask(source: NonNullable<TokenOptions['renewToken']>): Promise<string | undefined> {
    try {
      return await source();
    } catch (error) {
      if (error instanceof HogstepError || !this.wasAccepted) throw error;
      throw new HogstepError('unreachable', `cannot get a token: ${messageOf(error)}`);
    }
  }
}
