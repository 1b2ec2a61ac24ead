// The forms in which Nacos answers, and the parameters that it refuses before it looks at a request.
import { STATUS_CODES } from 'node:http';

export type Given = Record<string, string>;
/** The content type is JSON unless one is named, also for plain text. With `null` there is none. */
export type Answer = [status: number, body: unknown, type?: string | null];

export const JSON_UTF8 = 'application/json;charset=UTF-8';

export const errorPage = (status: number, path: string, message = 'No message available'): Answer => [
  status,
  { timestamp: new Date().toISOString(), status, error: STATUS_CODES[status], message, path },
];

export const result = (data: unknown, code = 0, message = 'success', status = 200): Answer => [
  status,
  { code, message, data },
];

const isService = (name: string) => !name.startsWith('@') && !/@@|[\s\u4E00-\u9FA5]/.test(name.slice(1));
const isId = (name: string) => !/[^\w:.-]/.test(name);
const isWord = (name: string) => !/[^\w-]/.test(name);

export function illegalParameter(given: Given): string | undefined {
  const clusters = (given.clusters ?? given.clusterName ?? '').split(',');
  const rules: [string, string | undefined, number, (value: string) => boolean][] = [
    ['namespaceId/tenant', given.namespaceId ?? given.tenant, 64, isWord],
    ['dataId', given.dataId, 256, isId],
    ['serviceName', given.serviceName, 512, isService],
    ['group', given.groupName ?? given.group, 128, isId],
    ...clusters.map((name): (typeof rules)[number] => ['cluster', name, 64, isWord]),
    [
      'Metadata',
      Object.entries(JSON.parse(given.metadata ?? '{}'))
        .flat()
        .join(''),
      1024,
      () => true,
    ],
  ];
  for (const [name, value = '', limit, isLegal] of rules) {
    if (value.length > limit) return `Param '${name}' is illegal, the param length should not exceed ${limit}.\r\n`;
    if (!isLegal(value)) return `Param '${name}' is illegal, illegal characters should not appear in the param.\r\n`;
  }
  return undefined;
}
