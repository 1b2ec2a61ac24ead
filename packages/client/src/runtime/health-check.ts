import { HttpError, type HealthCheck, type ServiceInstance, type Transport } from '@feign-ts/api';
import type { Balancer } from '@feign-ts/balancer';
import {
  Call,
  HeaderClaims,
  OutgoingRequest,
  type CallPlan,
  type Environment,
  type PlacedRequest,
  type Send,
} from '@feign-ts/call';
import { encodeLiteral, joinPaths } from '@feign-ts/request';
import { timeoutsOf, type Level, type SettingsStack } from '@feign-ts/settings';

const HEALTH_LEVEL: Level = { name: 'healthCheck' };

interface CheckedService {
  readonly name: string;
  readonly stack: SettingsStack;
  readonly environment: Environment;
  readonly balancer: Balancer;
  sender(transport: Transport | undefined): Send<PlacedRequest>;
}

/**
 * Makes a check that sends a GET to `target` with the service's headers and transport. It skips interceptors, logs and
 * stats.
 */
export function pathCheck(
  target: string,
  port: number | undefined,
  timeout: number,
  service: CheckedService,
): HealthCheck {
  const [path, queryString = ''] = encodeLiteral(joinPaths('', target)).split(/\?(.*)/);
  return async (instance, signal) => {
    // The settings are read for each check, because they may change.
    const stack = service.stack.with(HEALTH_LEVEL, { connectTimeout: timeout, readTimeout: timeout });
    const plan: CallPlan = {
      site: { service: service.name, client: 'healthCheck', methodName: 'get' },
      route: path,
      traits: { delivery: 'whole', isBackground: true },
      settings: stack.methodSettings,
      ...timeoutsOf(stack, false),
      read({ status }) {
        if (status >= 200 && status < 300) return true;
        throw new HttpError('the health check failed', { status });
      },
    };
    const call = Call.of(service.environment, plan, []);
    signal.addEventListener('abort', () => call.lifetime.abort(signal.reason));
    const authorization = service.balancer.roster.find(instance.id)?.authorization;
    const headers = { ...(authorization && { authorization }), ...plan.settings.headers };
    const message = {
      method: 'GET',
      path: path || '/',
      queryString,
      headers,
      body: undefined,
      claims: HeaderClaims.none,
    };
    const request = OutgoingRequest.of(call, message)
      .forAttempt({})
      .at(port === undefined ? instance : onPort(instance, port));
    return call.read(await service.sender(plan.settings.transport)(request), request) as boolean;
  };
}

function onPort(instance: ServiceInstance, port: number): ServiceInstance {
  return { ...instance, port, url: Object.assign(new URL(instance.url), { port }).origin };
}
