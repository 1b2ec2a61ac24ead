import type {
  Class,
  ClientSettings,
  Clock,
  Discovery,
  Logger,
  LogRecord,
  Progress,
  ServiceSettings,
  Settings,
} from '@feign-ts/core';

/** An entry of `clients`. */
export interface ClientOverrides extends ClientSettings {
  /** By method name. */
  methods?: Readonly<Record<string, Settings>>;
}

/** Where a setting stands in a file. */
export interface SettingSource {
  readonly file: string;
  readonly line?: number;
  /** The key as the file spells it. */
  readonly key?: string;
}

/** What `createFeign` takes besides `plugins`. */
export interface RuntimeOptions {
  defaults?: ServiceSettings;
  /** By service name, ignoring case. */
  services?: Readonly<Record<string, ServiceSettings>>;
  /** By `contextId`, or else service name; or by class name. */
  clients?: Readonly<Record<string, ClientOverrides>>;
  /** For one method each, by Spring's circuit name: class, method and Java's parameter types, run together. */
  commands?: Readonly<Record<string, Settings>>;
  /** Finds the instances of services that have no `servers`. */
  discovery?: Discovery;
  /** Where this process runs, for the zone filters. */
  zone?: string;
  /** The values of `${key}` placeholders, flat or nested. The environment is asked next. */
  properties?: Readonly<Record<string, unknown>>;
  /** Default: the console. */
  logger?: Logger;
  /** Takes the place of `logger`, and gets each line as a record with its facts apart. */
  log?: (record: LogRecord) => void;
  /** `false` stops the warnings of circuits, ejections, health checks and fallbacks. */
  logIncidents?: boolean;
  /** Builds fallbacks, their factories and interceptor classes, each once and on first use. Default: `new`. */
  resolve?: (type: Class) => unknown;
  /** Tells `explain` and errors where settings came from, by path such as `services.orders.readTimeout`. */
  sources?: Readonly<Record<string, SettingSource>>;
  /** For tests that move time by hand. */
  clock?: Clock;
  /** For tests that need fixed choices. Default: `Math.random`. */
  random?: () => number;
}

/** What `feign.configure` takes. */
export type SettingChanges = Pick<RuntimeOptions, 'defaults' | 'services' | 'clients'>;

/** What `withOptions` takes. */
export interface CallOptions extends Pick<Settings, 'headers' | 'query' | 'readTimeout' | 'totalTimeout' | 'retry'> {
  /** Cancels the call, which rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Takes the place of the client's address. It must be one of its own, or fit `allowedOrigins`. */
  url?: string | URL;
  /** Hears how far the request's body and the reply's have come. */
  onProgress?: (progress: Progress) => void;
  /** For the rule `consistentHash`, and for custom rules. */
  key?: string | number;
  /** Any values for interceptors, filters and rules to read. They are not sent. */
  attributes?: Readonly<Record<string, unknown>>;
}
