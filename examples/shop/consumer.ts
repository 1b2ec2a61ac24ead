import { Controller, Get, Inject, Module, NotFoundException, Param, type DynamicModule } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import type { InstanceAddress } from 'feign-ts';
import { FeignExceptionFilter, FeignModule } from 'feign-ts/nestjs';
import { Catalog } from 'shop-contract';
import { byTrack } from './track';

@Controller()
class Storefront {
  // Under tsc with emitDecoratorMetadata the type alone is enough. tsx emits none.
  constructor(@Inject(Catalog) private readonly catalog: Catalog) {}

  @Get('lines/:id')
  async line(@Param('id') id: string): Promise<string> {
    const product = await this.catalog.find(Number(id));
    if (!product) throw new NotFoundException(`There is no product ${id}`);
    return `${product.name}, ${product.cents} cents, from ${product.servedBy}`;
  }

  @Get('extras')
  async extras(): Promise<string[]> {
    return (await this.catalog.suggest(500)).map(({ name }) => name);
  }
}

@Module({
  imports: [FeignModule.forFeature([Catalog])],
  controllers: [Storefront],
  providers: [{ provide: APP_FILTER, useClass: FeignExceptionFilter }],
})
export class ConsumerModule {
  static calling(servers: InstanceAddress[]): DynamicModule {
    const feign = FeignModule.forRoot({
      // Its callers are browsers, so it sets the deadline itself and trusts none of theirs.
      requestScope: { timeout: 5000 },
      services: { catalog: { servers, propagateDeadline: true, ...byTrack } },
    });
    return { module: ConsumerModule, imports: [feign] };
  }
}
