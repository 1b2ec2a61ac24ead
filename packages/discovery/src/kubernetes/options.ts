import { BOOLEAN, must, NAME, optionsOf } from '@feign-ts/core';
import { CONNECTION_CHECKS, REGISTRY_URL, TOKEN, type RegistryConnection } from '@feign-ts/registry';

/** What `kubernetes` takes. In a pod it needs nothing. Times are in ms. */
export interface KubernetesOptions extends RegistryConnection {
  /** The API server. Default: the pod's own, with its service account. */
  url?: string;
  /** A bearer token, or a function that is asked for it before each request. */
  token?: string | (() => string | Promise<string>);
  /** A file with the token, read before each request. Default without `url`: the service account's. */
  tokenFile?: string;
  /** The folder with `token`, `ca.crt` and `namespace`. Default without `url`: where Kubernetes mounts it. */
  serviceAccount?: string;
  /** For services that are not named `service.namespace`. Default: the service account's, or else `default`. */
  namespace?: string;
  /** The name of the Service's port. Default: its only port, or else the one named `http`, or else `https`. */
  portName?: string;
  /** Whether instances speak HTTPS. Default: where the port's name or `appProtocol` says so. */
  secure?: boolean;
}

/** What Kubernetes allows as the name of a Service or a namespace. */
export const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/;

export const KUBERNETES_OPTIONS = optionsOf<KubernetesOptions>({
  ...CONNECTION_CHECKS,
  url: REGISTRY_URL,
  token: TOKEN,
  tokenFile: NAME,
  serviceAccount: NAME,
  namespace: must(
    'a name of lower-case letters, digits and hyphens',
    (value) => typeof value === 'string' && LABEL.test(value),
  ),
  portName: NAME,
  secure: BOOLEAN,
});
