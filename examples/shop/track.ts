import { forwardHeaders, type ServiceSettings } from 'feign-ts';

/** Every hop passes the tag on, and picks the instances that have it. A service without a canary uses its usual ones. */
export const byTrack: ServiceSettings = {
  interceptors: [forwardHeaders(['x-track'])],
  filters: [
    (instances, { request }) => {
      const tagged = instances.filter(({ metadata }) => metadata.track === request?.headers['x-track']);
      return tagged.length > 0 ? tagged : instances.filter(({ metadata }) => !metadata.track);
    },
  ],
};
