import { dirname, resolve, sep } from 'node:path';
import type { ClientModel } from '../model/contract';
import { LeftOut } from '../model/report';
import { kebabCase } from '../model/words';
import type { Context } from './context';
import type { Style } from './mapped-methods';
import { originOf } from './routes';
import type { Service } from './service/services';
import { annotationOf, type JavaClass } from './syntax';

/** Gives the service that a client calls. `server` is the module whose controller answers, if the source has it. */
export function addressOf(
  declaration: JavaClass,
  style: Style,
  server: Service | undefined,
  { constants, choices, report }: Omit<Context, 'wire'>,
): Pick<ClientModel, 'service' | 'url' | 'contextId'> {
  const annotation = annotationOf(declaration, 'FeignClient', 'ReactiveFeignClient');
  const attribute = (...names: string[]): string | undefined => {
    try {
      const text = constants.text(annotation, ...names);
      if (text?.includes('#{')) throw new LeftOut('it is a Spring expression (#{...}), which only Java can evaluate');
      return text;
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      report.note(
        declaration.origin,
        `${declaration.name} is generated without the '${names[0]}' of its @FeignClient: ${error.message}`,
      );
      return undefined;
    }
  };
  const origin = originOf(constants.textIfKnown(annotationOf(declaration, 'HttpExchange'), 'value', 'url'));
  const balanced = origin?.match(/^lb:\/\/(.*)/i)?.[1];
  const folders = dirname(resolve(declaration.unit.file)).split(sep);
  const module = folders.includes('src') ? folders[folders.lastIndexOf('src') - 1] : undefined;
  const guess =
    style === 'controller' && module && isBelow(declaration, choices.settings.source, module)
      ? module
      : kebabCase(declaration.name.replace(/(?<=.)(?:Client|Controller)$/, ''));
  return {
    service:
      attribute('name', 'value', 'serviceId')?.replace(/^https?:\/\//, '') ??
      balanced ??
      choices.settings.name ??
      server?.name ??
      guess,
    url: attribute('url') ?? (balanced ? undefined : origin),
    contextId: attribute('contextId'),
  };
}

/** Whether a module's folder lies inside the source. The name of the source's own folder differs between machines. */
function isBelow({ unit }: JavaClass, source: string, module: string): boolean {
  return resolve(unit.file).slice(resolve(source).length).split(sep).includes(module);
}
