import type { EjectionSettings, HealthCheck, InstanceFilter, Rule, RuleName } from './balancing';
import type { Discovery, InstanceAddress } from './discovery';
import type { ClientSettings } from './settings';

/** Certificates and checks for `https` instances. PEM text or bytes, not file names. */
export interface TlsSettings {
  /** Replaces Node's trusted authorities. */
  ca?: string | Buffer | readonly (string | Buffer)[];
  /** With `key`, for mutual TLS. */
  cert?: string | Buffer;
  key?: string | Buffer;
  /** A PKCS #12 file in place of `cert` and `key`. */
  pfx?: Buffer;
  passphrase?: string;
  /** The name to ask for and verify, where instances are listed by address. */
  servername?: string;
  /** `false` accepts any certificate. */
  rejectUnauthorized?: boolean;
  minVersion?: 'TLSv1.2' | 'TLSv1.3';
}

/** Settings for `defaults` and `services`. All clients of a service share its instances and connections. */
export interface ServiceSettings extends ClientSettings {
  /** A fixed list, which beats `discovery`. */
  servers?: readonly InstanceAddress[];
  /** Default: the runtime's. */
  discovery?: Discovery;
  /** Default `'leastActive'`. */
  rule?: RuleName | Rule;
  filters?: readonly ('zonePreference' | 'zoneAffinity' | InstanceFilter)[];
  /** How often a polled list is fetched. Default 30000. */
  refreshInterval?: number;
  /** The busy limit of `availabilityFiltering` and `zoneAvoidance`. */
  maxActive?: number;
  /** A `path` that must answer 2xx, on the instance's own port or on `port`, or a `check`, every `interval` (10000) ms within `timeout` (2000). */
  healthCheck?: false | HealthCheck | { path?: string; port?: number; check?: HealthCheck; interval?: number; timeout?: number };
  ejection?: boolean | EjectionSettings;
  /** The time over which an instance that joins ramps up from 10% of its share. Off by default. */
  slowStart?: number | false;
  /** Per instance. Further calls queue. Default 256. */
  maxConnections?: number;
  /** A connection that has been idle for longer is not used again. Default: what the server announces, or else 4000. */
  maxIdleTime?: number;
  /** A connection is renewed at a random 80 to 100% of this age, once its calls are over. Default 180000. */
  maxConnectionAge?: number | false;
  /** The bytes of all the headers of one reply. Default 256 KiB. */
  maxHeaderSize?: number;
  tls?: TlsSettings;
  /** The URL of a forward proxy, with credentials if it needs them. `'env'` follows `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY`. */
  proxy?: 'env' | (string & {}) | false;
  /** `true` offers HTTP/2 to `https` instances. `'prior-knowledge'` also speaks it to `http` ones, without asking. */
  http2?: boolean | 'prior-knowledge';
  /** `ready()` resolves this service even before it has a client. */
  eager?: boolean;
}
