import { CONNECTION_CHECKS, REGISTRY_URL, TOKEN, type RegistryConnection } from '@feign-ts/registry';
import { BOOLEAN, must, NAME, optionsOf } from '@feign-ts/settings';

/** What `kubernetes` takes. In a pod it needs nothing. Times are in ms. */
export interface KubernetesOptions extends RegistryConnection {
  /** The URL of the API server. Default: that of the pod's own cluster, with the pod's service account. */
  url?: string;
  /** A bearer token, or a function that is asked for it before each request. Default: the one in `tokenFile`. */
  token?: string | (() => string | Promise<string>);
  /**
   * The path of a file with the token, which is read before each request.
   * Default: the file `token` in `serviceAccount`.
   */
  tokenFile?: string;
  /**
   * The folder with the files `token`, `ca.crt` and `namespace`.
   * Default: the folder that Kubernetes mounts in a pod, or none if `url` is set.
   */
  serviceAccount?: string;
  /**
   * The namespace of services that are not named `service.namespace`.
   * Default: the service account's, or else `default`.
   */
  namespace?: string;
  /** The name of the Service's port. Default: its only port, or else the one named `http`, or else `https`. */
  portName?: string;
  /** Whether instances are called over HTTPS. Default: only if the port's name or `appProtocol` says so. */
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
