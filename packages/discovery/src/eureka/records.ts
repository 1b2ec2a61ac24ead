import { isRecord, type Fields } from '@feign-ts/base';
import { fieldsOf, metadataOf, textOf } from '@feign-ts/registry';
import { urlOf, withoutAddress, type AddressOrFault } from '../shared/listing';

/** The fields of one registered instance that are needed here. */
export interface InstanceRecord {
  /** Identifies the instance in the whole registry. */
  readonly key: string;
  /** The application's name, in lower case. */
  readonly app: string;
  /** The instance's VIP addresses, in lower case and separated by commas. */
  readonly vips: string;
  /** Whether the instance is found only by its VIP, and not by its application's name. A Spring canary is set up so. */
  readonly isApart: boolean;
  readonly status: string;
  readonly isDeleted: boolean;
  /** When this server got the record. After a restart that is new for all. */
  readonly registeredAt: string;
  readonly finding: AddressOrFault;
}

export interface Applications {
  readonly records: readonly InstanceRecord[];
  /** Eureka's hash of the whole registry. A delta carries it too. */
  readonly hash: string | undefined;
}

const STATUSES = new Set(['UP', 'DOWN', 'STARTING', 'OUT_OF_SERVICE']);

/** Reads the reply to `apps`, `apps/delta` or `apps/{app}`. */
export function readApplications(reply: unknown): Applications {
  const { applications } = fieldsOf(reply);
  const { application, apps__hashcode, apps_hashcode } = fieldsOf(applications ?? reply);
  const hash = apps__hashcode ?? apps_hashcode;
  const apps = oneOrMany(application);
  // Old servers leave an empty list out.
  const isList = application === undefined ? typeof hash === 'string' : apps.length === 0 || apps.some(isRecord);
  if (!isList) throw new Error('the reply is not a list of applications');
  const records = apps.filter(isRecord).flatMap(({ name, instance }) =>
    oneOrMany(instance ?? [])
      .filter(isRecord)
      .map((each) => readInstance(each, textOf(name))),
  );
  return { records, hash: typeof hash === 'string' ? hash : undefined };
}

function oneOrMany(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [value];
}

function readInstance(instance: Fields, appName: string | undefined): InstanceRecord {
  const app = (appName ?? textOf(instance.app) ?? '').toLowerCase();
  const amazon = fieldsOf(fieldsOf(instance.dataCenterInfo).metadata);
  const hostName = textOf(instance.hostName) ?? textOf(instance.ipAddr);
  const id = textOf(instance.instanceId) ?? textOf(amazon['instance-id']) ?? hostName;
  const status = textOf(instance.status)?.toUpperCase() ?? '';

  const enabled = fieldsOf(instance.securePort)['@enabled'];
  const secure = enabled === 'true' || enabled === true;
  const url = urlOf(secure, bareHost(hostName), portOf(secure ? instance.securePort : instance.port));
  const { '@class': _javaType, ...metadata } = metadataOf(instance.metadata);
  const zone = textOf(metadata.zone) ?? textOf(amazon['availability-zone']);
  const weight = /^\d+(?:\.\d+)?$/.test(metadata.weight ?? '') ? Number(metadata.weight) : 1;
  const [vips, secureVips] = [textOf(instance.vipAddress), textOf(instance.secureVipAddress)];
  return {
    key: `${app}/${id}`,
    app,
    vips: (vips ?? secureVips ?? '').toLowerCase(),
    isApart: vips !== undefined && secureVips?.toLowerCase() === app,
    status: STATUSES.has(status) ? status : 'UNKNOWN',
    isDeleted: instance.actionType === 'DELETED',
    registeredAt: String(fieldsOf(instance.leaseInfo).registrationTimestamp),
    finding: url ? { id, url, zone, weight, metadata } : withoutAddress(id),
  };
}

/** `hostName` is free text, and some registrars put a port in it. */
function bareHost(hostName: string | undefined): string | undefined {
  const match = hostName?.match(/^(?:\[(.+)]|([^:]+))(?::\d+)?$/);
  return match ? (match[1] ?? match[2]) : hostName;
}

function portOf(field: unknown): unknown {
  const port = isRecord(field) ? field.$ : field;
  return typeof port === 'string' ? Number(port) : port;
}
