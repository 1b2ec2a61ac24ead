import type { ServiceInstance } from '@feign-ts/api';
import { Redactor } from '@feign-ts/base';

/** Masks the metadata for events and snapshots, because tools such as Spring Boot Admin keep passwords there. */
export function maskedInstance(instance: ServiceInstance): ServiceInstance {
  return Object.freeze({ ...instance, metadata: Redactor.usual.value(instance.metadata) as Record<string, string> });
}
