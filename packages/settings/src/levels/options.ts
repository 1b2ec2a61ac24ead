import type {
  Class,
  ClientSettings,
  Discovery,
  Logger,
  LogRecord,
  Progress,
  ServiceSettings,
  Settings,
} from '@feign-ts/api';
import type { Clock } from '@feign-ts/base';

/** The settings for one client in the option `clients`. They win over those of its `@FeignClient`. */
export interface ClientOverrides extends ClientSettings {
  /** Settings for single methods, by method name. They win over those of the method's decorator. Default: none. */
  methods?: Readonly<Record<string, Settings>>;
}

/** Where a setting stands in a file. */
export interface SettingSource {
  /** The path of the file, or the name of a remote source. */
  readonly file: string;
  /** The number of the line, if it is known. */
  readonly line?: number;
  /** The key as the file spells it. */
  readonly key?: string;
}

/** What `createFeign` takes besides `plugins`. */
export interface RuntimeOptions {
  /** Settings for every service and client. Any other level wins over them. Default: the built-in settings. */
  defaults?: ServiceSettings;
  /** Settings for single services, by service name. The names ignore case. Default: none. */
  services?: Readonly<Record<string, ServiceSettings>>;
  /**
   * Settings for single clients. A key is a client's class name, or its `contextId`, or its service's name if it has no
   * `contextId`. Default: none.
   */
  clients?: Readonly<Record<string, ClientOverrides>>;
  /**
   * Settings for single methods, under the names that Spring gives their circuits: the class, the method and Java's
   * parameter types, written as one word. `loadSpringConfig` fills this in. Default: none.
   */
  commands?: Readonly<Record<string, Settings>>;
  /** Finds the instances of services that have no `servers`. Default: none. */
  discovery?: Discovery;
  /** The zone in which this process runs, for the zone filters. Default: none. */
  zone?: string;
  /**
   * The values of `${key}` placeholders, flat or nested. A key that is missing here is looked up in the environment.
   * Default: none.
   */
  properties?: Readonly<Record<string, unknown>>;
  /** Where log lines and warnings go. Default: the console. */
  logger?: Logger;
  /** Takes the place of `logger`, and gets each line as a record with its facts as fields. Default: none. */
  log?: (record: LogRecord) => void;
  /** Whether open circuits, ejections, failed health checks and fallbacks are logged as warnings. Default: true. */
  logIncidents?: boolean;
  /**
   * Builds fallbacks, their factories and interceptor classes, each once and at its first use. Set it to use a
   * dependency injection container. Default: `new` with no arguments.
   */
  resolve?: (type: Class) => unknown;
  /**
   * The file and line of each setting, for `explain` and for errors. A key is a path such as
   * `services.orders.readTimeout`. Default: none.
   */
  sources?: Readonly<Record<string, SettingSource>>;
  /** The source of time and timers, for tests that move time by hand. Default: the real time. */
  clock?: Clock;
  /** The source of random numbers, for tests that need fixed choices. Default: `Math.random`. */
  random?: () => number;
}

/** What `feign.configure` takes. */
export type SettingChanges = Pick<RuntimeOptions, 'defaults' | 'services' | 'clients'>;

/** What `withOptions` takes. A setting that is left out here stays as it is configured. */
export interface CallOptions extends Pick<
  Settings,
  'headers' | 'query' | 'readTimeout' | 'totalTimeout' | 'retry' | 'logLevel'
> {
  /** Cancels the call, which then rejects with the signal's reason. Default: none. */
  signal?: AbortSignal;
  /**
   * The address to call in place of the client's. The client's and the method's paths are added to it. It must be one
   * of the client's own instances, or fit `allowedOrigins`. Default: none.
   */
  url?: string | URL;
  /** Is called as the request's body is sent, and as the reply's body arrives. Default: none. */
  onProgress?: (progress: Progress) => void;
  /**
   * Under the rule `'consistentHash'`, calls with the same key go to the same instance. Your own rules can read it too.
   * Default: none.
   */
  key?: string | number;
  /** Any values for interceptors, filters and rules to read. They are not sent. Default: none. */
  attributes?: Readonly<Record<string, unknown>>;
}
