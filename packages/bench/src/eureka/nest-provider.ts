import { All, Controller, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FeignModule } from 'feign-ts/nestjs';
import type { Item } from './call';
import { answer, discoveryOf, type ProviderOptions } from './serving';

/** What `drain()` waits by default with Eureka. `FeignModule` has to be told. */
const DRAIN_TIME = 95_000;

export async function serveNest(options: ProviderOptions): Promise<{ drain(): Promise<void> }> {
  @Controller('items')
  class Items {
    @All(':id')
    item(@Param('id') id: string): Promise<Item> {
      return answer(options, id);
    }
  }

  const feign = FeignModule.forRoot({ discovery: discoveryOf(options), drainTime: options.drainTime ?? DRAIN_TIME });
  @Module({ imports: [feign], controllers: [Items] })
  class Application {}

  const app = await NestFactory.create(Application, { logger: ['error', 'warn'] });
  await app.listen(options.port, '127.0.0.1');
  return { drain: () => app.close() };
}
