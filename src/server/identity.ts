// Finds out who a request is from.
import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIPv6 } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { systemUser } from '../features/team/audit.ts';
import {
  endSession,
  hasUsers,
  SESSION_DAYS,
  SHARED_TOKEN_USER,
  startSession,
  type User,
  userInSession,
  userNamed,
  userWithToken,
} from '../features/team/users.ts';
import type { Context } from '../platform/context.ts';
import { isLoopback } from '../platform/settings/address.ts';
import { HttpError } from './failures.ts';
import { SignInLimit } from './sign-in-limit.ts';

const SESSION_COOKIE = 'tocsin_session';
/** Holds a hash of the shared token, which needs no escaping. */
const SHARED_COOKIE = 'tocsin_token';
const SHARED: User = { name: SHARED_TOKEN_USER, role: 'admin' };

export interface Identity extends User {
  /** `none` where nobody has to sign in. */
  signed_in_by: 'token' | 'proxy' | 'none';
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

function cookieOf({ headers }: FastifyRequest, name: string): string | undefined {
  return new RegExp(`(?:^|; *)${name}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1];
}

export class Identities {
  readonly #limit = new SignInLimit();
  readonly #proxies = new BlockList();

  /** `host` is the address that the server listens on. */
  constructor(
    readonly context: Pick<Context, 'db' | 'settings'>,
    readonly host: string,
  ) {
    for (const range of context.settings.proxyAddresses ?? []) {
      const [address = '', bits] = range.split('/');
      const family = isIPv6(address) ? 'ipv6' : 'ipv4';
      if (bits) this.#proxies.addSubnet(address, Number(bits), family);
      else this.#proxies.addAddress(address, family);
    }
  }

  /** Throws unless the request is from someone known, or nobody has to sign in. */
  async of(request: FastifyRequest): Promise<Identity> {
    const { db, settings } = this.context;
    const proxied = await this.#fromProxy(request);
    if (proxied) return { ...proxied, signed_in_by: 'proxy' };
    const isOpen =
      !settings.dashboardToken && !settings.proxyUserHeader && isLoopback(this.host) && !(await hasUsers(db));
    if (isOpen) return { name: systemUser(), role: 'admin', signed_in_by: 'none' };
    const bearer = /^Bearer +(.+)/i.exec(request.headers.authorization ?? '')?.[1] ?? request.headers.authorization;
    const user =
      (await this.#fromCookies(request)) ?? (bearer === undefined ? undefined : await this.withToken(request, bearer));
    if (!user) throw new HttpError(401, 'Sign in, or send a token as "Authorization: Bearer …".', 'Authorization');
    return { ...user, signed_in_by: 'token' };
  }

  /** Throws if the token is wrong. A personal token can't be guessed, so it works even from an address that is limited. */
  async withToken(request: FastifyRequest, token: string): Promise<User> {
    const user =
      (await userWithToken(this.context.db, token)) ?? (this.#isShared(request, digest(token)) ? SHARED : undefined);
    if (user) return user;
    const wait = this.#limit.fail(this.#clientOf(request), digest(token));
    if (wait === 0)
      throw new HttpError(
        401,
        'That token is not valid. An admin can make a new one with "tocsin user add".',
        'Authorization',
      );
    throw new HttpError(
      429,
      `Too many failed sign-ins. Try again in ${Math.ceil(wait / 60)} min.`,
      'Authorization',
      wait,
    );
  }

  async signIn(request: FastifyRequest, reply: FastifyReply, token: string): Promise<User> {
    const user = await this.withToken(request, token);
    await this.signOut(request, reply);
    const [name, value] =
      user === SHARED ? [SHARED_COOKIE, digest(token)] : [SESSION_COOKIE, await startSession(this.context.db, user)];
    const secure = request.headers['x-forwarded-proto'] === 'https' ? '; Secure' : '';
    reply.header(
      'set-cookie',
      `${name}=${value}; Path=/; HttpOnly; SameSite=Strict; Max-Age=${SESSION_DAYS * 86_400}${secure}`,
    );
    return user;
  }

  async signOut(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const session = cookieOf(request, SESSION_COOKIE);
    if (session) await endSession(this.context.db, session);
    for (const name of [SESSION_COOKIE, SHARED_COOKIE].filter((each) => cookieOf(request, each)))
      reply.header('set-cookie', `${name}=; Path=/; HttpOnly; SameSite=Strict; Max-Age=0`);
  }

  /** A request that names its token means that one, whatever cookies it has. */
  async #fromCookies(request: FastifyRequest): Promise<User | undefined> {
    if (/^Bearer /i.test(request.headers.authorization ?? '')) return undefined;
    const [session, shared] = [cookieOf(request, SESSION_COOKIE), cookieOf(request, SHARED_COOKIE)];
    const user = session ? await userInSession(this.context.db, session) : undefined;
    if (user || !shared) return user;
    if (this.#isShared(request, shared)) return SHARED;
    this.#limit.fail(this.#clientOf(request), shared);
    return undefined;
  }

  #isShared(request: FastifyRequest, hash: string): boolean {
    const { dashboardToken } = this.context.settings;
    if (!dashboardToken || this.#limit.isGuessing(this.#clientOf(request))) return false;
    return timingSafeEqual(Buffer.from(digest(hash)), Buffer.from(digest(digest(dashboardToken))));
  }

  #isFromProxy({ ip }: FastifyRequest): boolean {
    return this.#proxies.check(ip, isIPv6(ip) ? 'ipv6' : 'ipv4');
  }

  async #fromProxy(request: FastifyRequest): Promise<User | undefined> {
    const { db, settings } = this.context;
    const header = settings.proxyUserHeader && request.headers[settings.proxyUserHeader.toLowerCase()];
    if (typeof header !== 'string' || !header || !this.#isFromProxy(request)) return undefined;
    // Node reads a header's bytes as Latin-1, and proxies send UTF-8.
    const name = Buffer.from(header, 'latin1').toString().trim();
    const user = await userNamed(db, name);
    if (!user)
      throw new HttpError(
        403,
        `${name} is signed in, but is not a user of Tocsin. An admin can add them with "tocsin user add".`,
      );
    return user;
  }

  /** Behind the proxy, the address that the proxy saw. */
  #clientOf(request: FastifyRequest): string {
    const forwarded =
      this.#isFromProxy(request) &&
      String(request.headers['x-forwarded-for'] ?? '')
        .split(',')
        .at(-1)
        ?.trim();
    return forwarded || request.ip;
  }
}
