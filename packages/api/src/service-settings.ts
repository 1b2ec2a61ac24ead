import type { EjectionSettings, HealthCheck, InstanceFilter, Rule, RuleName } from './balancing';
import type { ClientSettings } from './declarations';
import type { Discovery, InstanceAddress } from './discovery';
import type { Placeholder } from './placeholder';

/**
 * Certificates and checks for `https` instances. Give certificates and keys as PEM text or bytes, not as file names.
 */
export interface TlsSettings {
  /** The only certificate authorities to trust. Default: those that Node trusts. */
  ca?: string | Buffer | readonly (string | Buffer)[];
  /** This client's certificate, for mutual TLS. It needs `key`. Default: none. */
  cert?: string | Buffer;
  /** The private key of `cert`. Default: none. */
  key?: string | Buffer;
  /** The bytes of a PKCS #12 file, in place of `cert` and `key`. Default: none. */
  pfx?: Buffer;
  /** The passphrase of an encrypted `key` or `pfx`. Default: none. */
  passphrase?: string;
  /**
   * The name that the server's certificate must have. Set it where instances are listed by IP address.
   * Default: the instance's host.
   */
  servername?: string;
  /** `false` accepts any certificate, so that the server's identity is not checked. Default: true, as in Node. */
  rejectUnauthorized?: boolean | Placeholder;
  /** The oldest version of TLS that is accepted. Default: Node's, which is `'TLSv1.2'` unless a flag changes it. */
  minVersion?: 'TLSv1.2' | 'TLSv1.3' | Placeholder;
}

/**
 * Settings for `defaults` and `services`: all of {@link ClientSettings}, and those for the instances and connections
 * that all clients of a service share. Times are in ms.
 */
export interface ServiceSettings extends ClientSettings {
  /**
   * A fixed list of the service's instances, or their addresses as a text with commas. If it is set, `discovery` is not asked.
   * Default: none.
   */
  servers?: readonly InstanceAddress[] | string;
  /** Finds the service's instances. Default: the option `discovery` of `createFeign`. */
  discovery?: Discovery;
  /** How an instance is chosen for each attempt. Default: `'leastActive'`. */
  rule?: RuleName | Rule | Placeholder;
  /**
   * These narrow the instances down before the rule chooses. `'zonePreference'` keeps to the runtime's `zone` while an
   * instance there is available. `'zoneAffinity'` also leaves a zone that is weak or busy. Default: none.
   */
  filters?: readonly ('zonePreference' | 'zoneAffinity' | InstanceFilter)[];
  /**
   * How often a polled discovery is asked for the list. The discoveries of `feign-ts/discovery` keep their own time.
   * Default: 30000.
   */
  refreshInterval?: number | Placeholder;
  /**
   * The rules `'availabilityFiltering'` and `'zoneAvoidance'` skip an instance that has this many calls running.
   * Default: no limit.
   */
  maxActive?: number | Placeholder;
  /**
   * Checks each instance regularly, and keeps calls away from one that fails while others are available. An object
   * needs `path` or `check`. Default: false.
   */
  healthCheck?:
    | false
    | Placeholder
    | HealthCheck
    | {
        /** A path that must answer a GET with a 2xx status. Default: none. */
        path?: string;
        /** The port on which `path` is asked. Default: the instance's own port. */
        port?: number | Placeholder;
        /** A function that makes the check, in place of `path`. Default: none. */
        check?: HealthCheck;
        /** The time between two checks of an instance. Default: 10000. */
        interval?: number | Placeholder;
        /** A check that takes longer than this has failed. Default: 2000. */
        timeout?: number | Placeholder;
      };
  /** Takes an instance out of use for a while when calls to it keep failing. Default: true. */
  ejection?: boolean | EjectionSettings | Placeholder;
  /**
   * An instance that joins the list starts with 10% of its share of the calls, and reaches its full share after this
   * time. Default: false.
   */
  slowStart?: number | false | Placeholder;
  /** The most connections to each instance. Further calls wait in a queue. Default: 256. */
  maxConnections?: number | Placeholder;
  /**
   * A connection that has been idle for longer than this is closed.
   * Default: what an HTTP/1.1 server announces, or else 4000; no limit for HTTP/2.
   */
  maxIdleTime?: number | Placeholder;
  /**
   * A connection takes no new calls once it has reached a random 80 to 100% of this age. So calls follow a host name to
   * its new address. `false` means no limit. Default: 180000.
   */
  maxConnectionAge?: number | false | Placeholder;
  /** The most bytes in all the headers of one reply; more is a `TransportError`. Default: 256 KiB. */
  maxHeaderSize?: number | Placeholder;
  /** Certificates and checks for `https` instances. Default: Node's own TLS settings. */
  tls?: TlsSettings;
  /**
   * The URL of a forward proxy, with credentials if it needs them. `'env'` follows the environment variables
   * `http_proxy` and `https_proxy`, or else `all_proxy`, and skips the hosts in `no_proxy`. Each name may also be in
   * upper case, but the lower-case name wins. `false` means no proxy.
   * Default: those variables where Node itself follows them, as under `NODE_USE_ENV_PROXY=1`, and otherwise none.
   */
  proxy?: 'env' | (string & {}) | false;
  /**
   * `true` offers HTTP/2 to `https` instances, which may decline it. `'prior-knowledge'` also uses it with `http`
   * instances, without asking them. Default: false.
   */
  http2?: boolean | 'prior-knowledge' | Placeholder;
  /** Makes `ready()` find this service's instances even if no client of it has been made yet. Default: false. */
  eager?: boolean | Placeholder;
}
