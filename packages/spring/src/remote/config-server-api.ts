import { isRecord, messageOf, Redactor } from '@feign-ts/base';
import { CIPHER, errorAt, MAX_FILE_BYTES, MAX_KEY_LENGTH, MAX_NODES, type Layer } from '@feign-ts/boot';
import { fieldsOf, parseJson, RegistryError, type RegistryServer } from '@feign-ts/registry';
import type { Clock } from 'feign-ts';

export interface EnvironmentRequest {
  readonly name: string;
  readonly profiles: readonly string[];
  /** The labels to try, in order. An empty label means the server's default. */
  readonly labels: readonly string[];
  /** Whether the next server is also asked after an error status. */
  readonly failsOverOnAnswers: boolean;
}

export interface PropertySource {
  readonly name: string;
  readonly values: readonly (readonly [key: string, text: string])[];
}

/** The sources of the first label that exists, the winning one first. */
export async function askConfigServer(
  servers: readonly RegistryServer[],
  { name, profiles, labels, failsOverOnAnswers }: EnvironmentRequest,
  clock: Clock,
  signal: AbortSignal,
): Promise<PropertySource[]> {
  const errors: unknown[] = [];
  for (const label of labels) {
    const path = [name, profiles.join(), label]
      .filter(Boolean)
      .map((text) => `/${segmentOf(text)}`)
      .join('');
    let isUnknown = false;
    for (const server of servers) {
      try {
        // Config Server's errors quote the files that it could not parse, which may hold secrets.
        return await server.exchange({ path, hidesComplaint: true, clock, signal }, async (reply) =>
          sourcesOf(await reply.text(MAX_FILE_BYTES)),
        );
      } catch (error) {
        errors.push(error);
        const status = error instanceof RegistryError ? error.status : undefined;
        isUnknown ||= status === 404;
        if (signal.aborted || (status !== undefined && !failsOverOnAnswers)) break;
      }
    }
    // The next label is tried only after a 404. An outage must not switch to the settings of another label.
    if (!isUnknown) break;
  }
  throw new Error([...new Set(errors.map(messageOf))].join('; '));
}

function segmentOf(text: string): string {
  return encodeURIComponent(text.toWellFormed().replaceAll('/', '(_)')).replaceAll('%2C', ',');
}

function sourcesOf(body: string): PropertySource[] {
  parseJson(body);
  // Numbers stay as they are written: a long id would lose digits.
  const quoted = body.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g, (token, number?: string) =>
    number ? `"${number}"` : token,
  );
  const { propertySources } = fieldsOf(parseJson(quoted));
  if (!Array.isArray(propertySources) || !propertySources.every((each) => isRecord(fieldsOf(each).source)))
    throw new Error('the reply is not a list of property sources');
  const sources = propertySources.map(fieldsOf).map(({ name, source }) => ({
    name: String(name),
    values: Object.entries(fieldsOf(source)).map(([key, value]) => [key, textOf(value)] as const),
  }));
  if (sources.reduce((count, { values }) => count + values.length, 0) > MAX_NODES)
    throw new Error(`the reply passes the limit of ${MAX_NODES} keys`);
  return sources;
}

/** A server may give each value with its origin. An empty list or map is an empty value. */
function textOf(given: unknown): string {
  const value = isRecord(given) && 'origin' in given ? given.value : given;
  return typeof value === 'object' || value === undefined ? '' : String(value);
}

export function layerOf({ name, values }: PropertySource): Layer {
  // The name may be a repository's URL with its password or token.
  const file = `configserver:${Redactor.usual.url(name.replace(/(?<=:\/\/)[^\s/]*@/g, '***@')).slice(0, 300)}`;
  return values.map(([key, text]) => {
    if (key.length > MAX_KEY_LENGTH)
      throw errorAt({ file }, `a key is longer than the limit of ${MAX_KEY_LENGTH} characters`);
    if (!key.startsWith('invalid.') || text !== '<n/a>') return { key, text, file };
    // Config Server renames a key that it cannot decrypt. The name is restored, or a lower source's value would be
    // used.
    return { key: key.slice('invalid.'.length), text: CIPHER, file, fault: 'could not be decrypted by Config Server' };
  });
}
