import { ArgumentError } from '@feign-ts/api';
import { Redactor } from '@feign-ts/base';
import { NO_ORIGIN } from '@feign-ts/settings';
import { Pipeline } from '../pipeline/pipeline';
import type { Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';

const URL_PARTS = /^((?:https?|lb):\/\/)([^/?#]*@)?(\[[\da-f:.]+\]|[^/?#:@{}[\]\s\\]+)(:\d+)?([/?][^#]*)?(?:#.*)?$/is;

/** Where URLs such as `http://user-service/users/7` go. RestTemplate and fetch share one pipeline for each service. */
export class Destinations {
  /** A pipeline is forgotten with its service. */
  private readonly byService = new WeakMap<Service, Pipeline>();

  constructor(private readonly runtime: Runtime) {}

  get pipelines(): Pipeline[] {
    return [...this.runtime.services].flatMap((service) => this.byService.get(service) ?? []);
  }

  /** Splits a URL into its service's pipeline and its path with the query. */
  resolve(url: string): { pipeline: Pipeline; target: string } {
    const [, scheme, userInfo = '', name, writtenPort, target = ''] = URL_PARTS.exec(url) ?? [];
    if (scheme === undefined || name === undefined || (userInfo && !writtenPort)) {
      const shown = Redactor.usual.excerpt(String(url), 200);
      throw new ArgumentError(`'${shown}' is neither http://service-name/path nor http://host:port/path`);
    }
    const port = writtenPort ?? this.portOfPublicHost(scheme.toLowerCase(), name);
    const address = port && `${scheme.toLowerCase().replace('lb', 'http')}${userInfo}${name.toLowerCase()}${port}`;
    if (address && !URL.canParse(address)) throw new ArgumentError(`'${name}${port}' is no valid host and port`);

    const { services } = this.runtime;
    const service = address ? services.get(name + port, address) : services.named(name);
    return { pipeline: this.byService.get(service) ?? this.createPipeline(service), target };
  }

  /**
   * Gives the default port for a host that the defaults' `allowedOrigins` allow, so that it is called directly. A
   * parsed URL drops a default port, so such a host would otherwise look like a service's name.
   */
  private portOfPublicHost(scheme: string, name: string): string | undefined {
    const { levels } = this.runtime;
    const defaults = levels.ofService(name);
    if (
      scheme === 'lb://' ||
      defaults.get('allowedOrigins') === NO_ORIGIN ||
      levels.isConfigured(name) ||
      !URL.canParse(scheme + name)
    )
      return undefined;
    return defaults.get('allowedOrigins')(new URL(scheme + name).origin)
      ? scheme === 'https://'
        ? ':443'
        : ':80'
      : undefined;
  }

  private createPipeline(service: Service): Pipeline {
    const site = { service: service.name, client: 'RestTemplate', methodName: '*' };
    const pipeline = new Pipeline(site, service, this.runtime, (levels) => levels.ofService(service.name));
    this.byService.set(service, pipeline);
    return pipeline;
  }
}
