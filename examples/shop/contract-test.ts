// It fails as soon as the other team's description breaks our client. No server runs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verifyContract } from 'feign-ts/testing';
import { Prices } from './price-client';

void test('the service for prices still serves our client', async () => {
  assert.deepEqual(await verifyContract(Prices, `${__dirname}/prices.yaml`), []);
});
