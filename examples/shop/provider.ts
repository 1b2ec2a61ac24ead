// One instance of the catalog. Its routes and parameter bindings come from the contract, and its prices from a service.
import { Inject, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { InstanceAddress } from 'feign-ts';
import { FeignModule, Implements } from 'feign-ts/nestjs';
import { Catalog, type Product } from 'shop-contract';
import { Prices } from './price-client';
import { byTrack } from './track';

const servedBy = process.argv[2]!;
const servers = JSON.parse(process.argv[3]!) as InstanceAddress[];
const NAMES = ['Kettle', 'Tea', 'Samovar'];

@Implements(Catalog)
class CatalogController {
  constructor(@Inject(Prices) private readonly prices: Prices) {}

  async find(id: number): Promise<Product | undefined> {
    const name = NAMES[id - 1];
    return name === undefined ? undefined : { id, name, cents: (await this.prices.of(id)).cents, servedBy };
  }

  async suggest(maxCents: number): Promise<Product[]> {
    const products = await Promise.all([1, 2].map((id) => this.find(id)));
    return products.filter((product): product is Product => product!.cents <= maxCents);
  }
}

@Module({
  imports: [
    FeignModule.forRoot({ requestScope: { trustCallers: true }, services: { prices: { servers, ...byTrack } } }),
    FeignModule.forFeature([Prices]),
  ],
  controllers: [CatalogController],
})
class ProviderModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(ProviderModule, { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  process.send?.(await app.getUrl());
}

// However the example ends, this process ends with it.
process.on('disconnect', () => process.exit());
void main();
