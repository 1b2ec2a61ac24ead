import { messageOf } from '@feign-ts/base';
import { basicHeader } from '@feign-ts/request';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { InputError, LeftOut } from '../model/report';
import type { GeneratorSettings } from '../model/settings';
import { decode, readText, tooLarge } from '../model/text-files';
import { Document, MAX_JSON_BYTES, type Node } from './document';

const TIMEOUT = 60_000;
const MAX_REDIRECTS = 5;
const MAX_DOWNLOADS = 5000;

/** Says why a `$ref` cannot be followed, and what the user can do about it. */
export class BrokenRef extends Error {}

/** Gives what `read` gives. A broken `$ref` on its way leaves the method out. */
export function following<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof BrokenRef ? new LeftOut(error.message) : error;
  }
}

/** The files of one description. It reads none that the user has not allowed. */
export class Documents {
  /** The URLs that a `$ref` names and that have not been downloaded yet. */
  readonly wanted = new Set<string>();
  private readonly known = new Map<string, Document | BrokenRef>();
  private readonly targets = new Map<string, Node>();
  /** The folders, with links resolved, and the URLs that a `$ref` may lead into. Each ends in a separator. */
  private readonly allowed: string[];

  private constructor(
    private readonly settings: GeneratorSettings,
    readonly first: Document,
  ) {
    const own = isUrl(first.address) ? new URL('.', first.address).href : dirname(first.address);
    this.allowed = [own, ...(settings.allowRefs ?? [])].map((place) =>
      isUrl(place) ? urlOf(place).href.replace(/\/?$/, '/') : resolve(realpathSync(place), 'x').slice(0, -1),
    );
    this.known.set(first.address, first);
  }

  static async open(settings: GeneratorSettings): Promise<Documents> {
    const { source } = settings;
    if (isUrl(source)) return new Documents(settings, await download(source, settings, () => true));
    const text = readText(source, MAX_JSON_BYTES);
    return new Documents(settings, new Document(realpathSync(source), source, text));
  }

  /** What the `$ref` of `from` names. */
  target(from: Node, ref: string): Node {
    const key = `${from.document.address} ${ref}`;
    const known = this.targets.get(key);
    if (known) return known;
    const [place = '', pointer = ''] = ref.split(/#(.*)/s);
    const { root } = place === '' ? from.document : this.documentAt(place, from.document);
    const node = pointer
      .split('/')
      .slice(1)
      .reduce((outer, step) => stepInto(outer, step), root);
    if (!node.exists || (pointer !== '' && !pointer.startsWith('/')))
      throw new BrokenRef(`the $ref '${ref}' points to something that does not exist`);
    this.targets.set(key, node);
    return node;
  }

  /** The node itself, or the end of its chain of `$ref`s. */
  follow(node: Node): Node {
    const seen = new Set<unknown>();
    let current = node;
    for (let ref = current.text('$ref'); ref !== undefined; ref = current.text('$ref')) {
      if (seen.has(current.value)) throw new BrokenRef(`the $ref '${ref}' leads back to itself`);
      seen.add(current.value);
      current = this.target(current, ref);
    }
    return current;
  }

  async downloadWanted(): Promise<void> {
    if (this.known.size + this.wanted.size > MAX_DOWNLOADS)
      throw new InputError(`the description has more than the limit of ${MAX_DOWNLOADS} files`);
    for (const url of this.wanted)
      this.known.set(url, await download(url, this.settings, (each) => this.isAllowed(each)));
    this.wanted.clear();
  }

  private documentAt(place: string, from: Document): Document {
    const isRemote = isUrl(from.address) || /^(?:[a-z][\w+.-]+:|\/\/|\\\\)/i.test(place);
    const address = isRemote ? remoteAddress(place, from) : resolve(dirname(from.address), unescaped(place));
    if (!this.known.has(address)) {
      if (!isRemote) this.known.set(address, this.readFile(address, place));
      else if (this.isAllowed(address)) this.wanted.add(address);
    }
    const found =
      this.known.get(address) ??
      new BrokenRef(
        `its $ref points to a URL that is not allowed. Allow it with --allow-ref ${new URL('.', address).href}`,
      );
    if (found instanceof BrokenRef) throw found;
    return found;
  }

  private readFile(path: string, place: string): Document | BrokenRef {
    const real = existsSync(path) ? realpathSync(path) : path;
    if (!this.isAllowed(real))
      return new BrokenRef(
        `its $ref leads out of the description's folder. Allow that with --allow-ref ${relative('.', dirname(real)) || '.'}`,
      );
    if (!existsSync(real)) return new BrokenRef(`its $ref names the file ${place}, which does not exist`);
    const label = [dirname(this.first.label), relative(dirname(this.first.address), real)].join(sep);
    if (!this.known.has(real)) this.known.set(real, new Document(real, label, readText(real, MAX_JSON_BYTES)));
    return this.known.get(real)!;
  }

  private isAllowed(address: string): boolean {
    return this.allowed.some((start) => address.startsWith(start) || `${address}/` === start);
  }
}

export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

function urlOf(text: string): URL {
  if (!URL.canParse(text)) throw new InputError('the source or an --allow-ref is not a valid URL');
  return new URL(text);
}

function remoteAddress(place: string, from: Document): string {
  const base = isUrl(from.address) ? from.address : undefined;
  const url = URL.canParse(place, base) ? new URL(place, base) : undefined;
  if (!url || !isUrl(url.href) || url.username)
    throw new BrokenRef('its $ref is neither a path nor a plain http or https URL');
  return url.href;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function stepInto(outer: Node, step: string): Node {
  const [escaped, plain] = [unescaped(step), step].map((text) =>
    outer.at(text.replaceAll('~1', '/').replaceAll('~0', '~')),
  );
  return escaped!.exists ? escaped! : plain!;
}

/** Credentials go only to the origin that the user named. */
async function download(
  address: string,
  { source, headers = {} }: GeneratorSettings,
  isAllowed: (url: string) => boolean,
): Promise<Document> {
  const own = isUrl(source) ? urlOf(source) : undefined;
  const login = own?.username && basicHeader(unescaped(own.username), unescaped(own.password));
  let url = Object.assign(urlOf(address), { username: '', password: '', hash: '' });
  const label = url.origin + url.pathname;
  const signal = AbortSignal.timeout(TIMEOUT);
  try {
    for (let redirects = 0; ; redirects++) {
      const credentials = url.origin === own?.origin ? { ...(login && { authorization: login }), ...headers } : {};
      const response = await fetch(url, {
        headers: { accept: 'application/json, application/yaml, */*;q=0.5', ...credentials },
        redirect: 'manual',
        signal,
      });
      if (response.ok) return new Document(url.href, label, decode(await bytesOf(response, label)));
      await response.body?.cancel();
      const location = response.headers.get('location');
      if (!location || redirects === MAX_REDIRECTS)
        throw new Error(
          `it answered ${response.status}${[401, 403].includes(response.status) ? '. Send credentials with --header' : ''}`,
        );
      url = new URL(location, url);
      if (!isUrl(url.href) || !isAllowed(url.href))
        throw new Error(`it redirects to ${url.origin}. Allow that with --allow-ref`);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { cause, name } = error as Error;
    // The error for a bad header quotes the header, which may be a secret, so its message is not shown.
    const reason =
      name === 'TypeError' && !cause
        ? 'a header or the URL is not valid'
        : ((cause as NodeJS.ErrnoException | undefined)?.code ?? messageOf(cause ?? error));
    throw new InputError(`${label} cannot be fetched: ${reason}`);
  }
}

async function bytesOf({ body }: Response, label: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_JSON_BYTES) throw tooLarge(label, MAX_JSON_BYTES);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
