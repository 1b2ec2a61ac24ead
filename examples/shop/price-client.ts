import { FeignClient, Get, PathVariable, remote } from 'feign-ts';

export class Price {
  cents = 0;
}

/** Another team owns this service, and describes it in prices.yaml. */
@FeignClient('prices')
export abstract class Prices {
  @Get('/prices/{id}', { returns: Price })
  of(@PathVariable('id') id: number): Promise<Price> {
    return remote(id);
  }
}
