import { repeat } from '@feign-ts/registry';
import { enforce, refuseSetting } from '@feign-ts/settings';
import { ConfigError, type PushedDiscovery } from 'feign-ts';
import { ApiServer } from './api-server';
import { KUBERNETES_OPTIONS, LABEL, type KubernetesOptions } from './options';
import { SliceWatch } from './slice-watch';
import { Slices } from './slices';

/** Finds the ready pods of a Service, named `service` or `service.namespace`, by watching its EndpointSlices. */
export function kubernetes(options: KubernetesOptions = {}): PushedDiscovery {
  enforce(KUBERNETES_OPTIONS, options, 'kubernetes');
  if (options.token !== undefined && options.tokenFile !== undefined) {
    refuseSetting('kubernetes.tokenFile', 'cannot be used together with token');
  }
  const api = new ApiServer(options);
  return {
    watch(service, watcher) {
      const labels = service
        .toLowerCase()
        .replace(/\.svc(?:\.cluster\.local)?$/, '')
        .split('.');
      const [name = '', namespace] = labels;
      if (labels.length > 2 || !labels.every((label) => LABEL.test(label))) {
        return watcher.fail(
          new ConfigError("in Kubernetes a name is 'service' or 'service.namespace', of letters, digits and hyphens"),
        );
      }
      const watch = new SliceWatch(api, { name, namespace }, new Slices(options), watcher);
      return repeat(
        watcher,
        (signal) => watch.step(signal),
        (cause) => watcher.fail(cause),
      ).stop;
    },
  };
}
