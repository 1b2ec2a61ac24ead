// `spring.cloud.nacos.config.*`, and `nacos:` imports.
import {
  BOOLEAN,
  errorAt,
  EXTENSIONS,
  MAX_FILE_BYTES,
  MILLISECONDS,
  parseDocuments,
  RAW_TEXT,
  TEXT,
  type Entry,
  type Layer,
  type Location,
  type Resource,
  type Section,
} from '@feign-ts/boot';
import { dataOf, fieldsOf, NacosServers, parseJson, type NacosCall } from '@feign-ts/registry';
import { basename, extname } from 'node:path';
import { CONNECTION_KEYS, readNacosConnection } from './nacos-connection';
import type { RemoteContext } from './context';

const PREFIX = 'spring.cloud.nacos.config';
const LISTS = ['shared-configs', 'extension-configs'];
const KEYS = [
  ...CONNECTION_KEYS,
  'enabled',
  'group',
  'prefix',
  'name',
  'file-extension',
  'timeout',
  'refresh-enabled',
  'preference',
  ...LISTS,
];
const DEFAULT_GROUP = 'DEFAULT_GROUP';
const FORMATS = [...EXTENSIONS, '.json'];
const UNREADABLE =
  'only YAML, properties and JSON can be read. Check the ending of the data id, or the key file-extension';
const V3_ABSENT = 20_004;

interface NacosDocument {
  readonly dataId: string;
  readonly namespace?: string;
  readonly group: string;
  readonly extension: string;
  readonly isRefreshed: boolean;
  readonly isOptional: boolean;
  /** The key that asks for it. */
  readonly entry: Entry;
}

/** Gives the key that asks for settings from Nacos in files that have no `nacos:` import, if there is such a key. */
export function nacosAsker(root: Section, files: readonly string[]): Entry | undefined {
  const own = root
    .at(PREFIX)
    .at(
      'server-addr',
      'namespace',
      'group',
      'prefix',
      'name',
      'file-extension',
      ...LISTS,
      'shared-dataids',
      'ext-config',
    )
    .firstEntry();
  // Discovery uses the shared `server-addr` too, so that key asks for settings only if there is a bootstrap file.
  const hasBootstrap = files.some((file) => basename(file).startsWith('bootstrap'));
  return own ?? (hasBootstrap ? root.at('spring.cloud.nacos.server-addr').firstEntry() : undefined);
}

export function nacosResource({ entry, isOptional, rest }: Location, context: RemoteContext): Resource {
  const { root } = context;
  const config = root.at(PREFIX).claim(KEYS);
  const [dataId = '', query] = rest.replace(/^\//, '').split(/\?(.*)/s);
  if (!dataId.trim() || dataId.includes('/')) throw errorAt(entry, "must name one data id, as in 'nacos:orders.yml'");
  const parameters = new URLSearchParams(query);
  const usual = usualOf(config);
  const refreshes = parameters.get('refreshEnabled');
  // Only an import takes these two from the keys that it shares with discovery.
  const shared = (key: string): string | undefined =>
    (config.get(key, TEXT) ?? root.get(`spring.cloud.nacos.${key}`, TEXT))?.value;
  const document = {
    dataId,
    namespace: shared('namespace'),
    group: parameters.get('group') || (shared('group') ?? DEFAULT_GROUP),
    extension: extname(dataId) || usual.extension,
    isRefreshed: refreshes ? refreshes.toLowerCase() === 'true' : usual.isRefreshed,
    isOptional,
    entry,
  };
  const isProfileSpecific = (parameters.get('preference') ?? usual.preference)?.toLowerCase() === 'remote';
  function read(): ReturnType<Resource['read']> {
    if (isOptional && !FORMATS.includes(document.extension.toLowerCase()))
      return void root.reading.warnings.add(entry, `names ${dataId}, which is skipped: ${UNREADABLE}`);
    const layers = layersOf(document, context);
    if (layers === null && !isOptional)
      throw errorAt(entry, `names ${document.group}/${dataId}, which Nacos does not have`);
    return layers?.map((layer) => ({ layer, isProfileSpecific }));
  }
  return { id: JSON.stringify([document.namespace, document.group, dataId]), read };
}

/** The shared configs, the extension configs, and the application's own with its profiles, in that order. */
export function readNacosByKeys(entry: Entry, profiles: readonly string[], context: RemoteContext): Layer[] {
  const { root } = context;
  const config = root.at(PREFIX).claim(KEYS);
  const { group, extension, isRefreshed } = usualOf(config);
  // The older names of the two lists come first.
  const refreshable = config.list('refreshable-dataids', TEXT)?.value ?? [];
  const listed = ['shared-dataids', 'shared-configs', 'ext-config', 'extension-configs'].flatMap((key) =>
    listedIn(config.at(key)).map((each) => ({
      ...each,
      isRefreshed: isRefreshed && (each.isRefreshed || refreshable.includes(each.dataId)),
    })),
  );
  const [prefix, name] = ['prefix', 'name'].map((key) => config.get(key, TEXT)?.value);
  const stem = prefix ?? name ?? root.get('spring.application.name', TEXT)?.value;
  const ownIds =
    stem === undefined ? [] : [stem, stem + extension, ...profiles.map((profile) => `${stem}-${profile}${extension}`)];
  const own = ownIds.map((dataId) => ({ dataId, group, extension, isRefreshed, isOptional: true, entry }));
  const found = [...listed, ...own].map((document) => layersOf(document, context));
  if (found.every((layers) => layers === null))
    root.reading.warnings.noEffect(
      entry,
      'Nacos has none of the data ids that these keys name. Check the namespace, the group and spring.application.name',
    );
  return found.flatMap((layers) => layers ?? []);
}

function usualOf(
  config: Section,
): Pick<NacosDocument, 'group' | 'extension' | 'isRefreshed'> & { preference: string | undefined } {
  config.at('enabled', 'import-check', 'encode').skip();
  return {
    group: config.get('group', TEXT)?.value ?? DEFAULT_GROUP,
    extension: `.${config.get('file-extension', RAW_TEXT)?.value ?? 'properties'}`,
    isRefreshed: config.at('refresh-enabled', 'refresh.enabled').value(BOOLEAN)?.value ?? true,
    preference: config.get('preference', RAW_TEXT)?.value,
  };
}

/** An item is a data id, or an object with one. */
function listedIn(list: Section): NacosDocument[] {
  const items = list.hasKeysBelow ? list.elements() : [list];
  return items.flatMap((item) => {
    const ids = item.hasKeysBelow
      ? [item.claim(['data-id', 'group', 'refresh']).get('data-id', TEXT)]
      : item.items(TEXT);
    return ids.map((id) => {
      if (!id) throw errorAt(item.firstEntry() ?? list.firstEntry()!, "belongs to a config that needs a 'data-id'");
      return {
        dataId: id.value,
        group: item.get('group', TEXT)?.value ?? DEFAULT_GROUP,
        extension: extname(id.value) || '.properties',
        isRefreshed: item.get('refresh', BOOLEAN)?.value ?? false,
        isOptional: true,
        entry: id.entry,
      };
    });
  });
}

/** `null` if Nacos has no such document, and `undefined` if it has not answered. */
function layersOf(document: NacosDocument, { root, outside }: RemoteContext): Layer[] | null | undefined {
  const { dataId, group, namespace, entry, isOptional, isRefreshed } = document;
  const connection = {
    ...readNacosConnection(root, 'config'),
    ...(namespace !== undefined && { namespace }),
    readTimeout: root.get(`${PREFIX}.timeout`, MILLISECONDS)?.value,
  };
  const servers = outside.keep(['nacos config', connection], () => new NacosServers(connection));
  const text = outside.answer!({
    id: JSON.stringify([connection, group, dataId]),
    entry,
    isOptional,
    isRefreshed,
    ask: (clock, signal) => servers.call(callsFor(document, connection.namespace), clock, signal),
  });
  if (typeof text !== 'string') return text;
  const file = `nacos:${group}/${dataId}`;
  const extension = document.extension.toLowerCase();
  if (!FORMATS.includes(extension)) throw errorAt({ file }, UNREADABLE);
  return parseDocuments(text.replace(/^\uFEFF/, ''), file, extension);
}

/** The v3 API comes first, because v1 answers 404 both for an absent document and where it has been removed. */
function callsFor({ dataId, group }: NacosDocument, namespace = ''): NacosCall<string | null>[] {
  // The v1 API of Nacos 2 would take 'public' as the id of another namespace. An empty id always means the default.
  const tenant = namespace === 'public' ? '' : namespace;
  return [
    {
      path: `/v3/client/cs/config?${new URLSearchParams({ dataId, groupName: group, namespaceId: tenant || 'public' })}`,
      async read(reply) {
        // JSON may need six bytes to escape one, so the reply may be much larger than the document.
        const data = dataOf(parseJson(await reply.text(7 * MAX_FILE_BYTES)), V3_ABSENT);
        if (data === undefined) return null;
        const { content, encryptedDataKey } = fieldsOf(data);
        if (typeof content !== 'string') throw new Error('the reply holds no content');
        if (encryptedDataKey) throw new Error(`${dataId} is encrypted`);
        if (Buffer.byteLength(content) > MAX_FILE_BYTES)
          throw new Error(`${dataId} is larger than ${MAX_FILE_BYTES} bytes`);
        return content;
      },
    },
    {
      path: `/v1/cs/configs?${new URLSearchParams({ dataId, group, tenant })}`,
      // A proxy's 404 must not read as a deleted document.
      isAnswer: async (reply) => reply.status === 404 && (await reply.errorText(MAX_FILE_BYTES)).includes('not exist'),
      async read(reply) {
        if (reply.status === 404) return null;
        // A proxy's HTML page would parse as a properties file, and all real keys would seem to be gone.
        const text = await reply.text(MAX_FILE_BYTES);
        if (/^\s*<(?:!doctype|html)/i.test(text))
          throw new Error('the reply is an HTML page, and not a document from Nacos');
        return text;
      },
    },
  ];
}
