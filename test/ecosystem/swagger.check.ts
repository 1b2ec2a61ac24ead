import { Body, Controller, Get, Headers, Module, Param, Post, Query, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiProperty, ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import {
  FeignClient,
  GetMapping,
  PathVariable,
  PostMapping,
  QueryMap,
  remote,
  RequestBody,
  RequestHeader,
  RequestParam,
} from 'feign-ts';
import { Implements } from 'feign-ts/nestjs';
import assert from 'node:assert/strict';
import { test } from 'node:test';

class User {
  @ApiProperty() name!: string;
}
class Filter {
  @ApiProperty() city!: string;
}

@FeignClient({ name: 'users', path: '/users' })
abstract class Contract {
  @GetMapping('/{id}')
  find(
    @PathVariable('id', { type: Number }) id: number,
    @RequestParam('expand') expand: string,
    @RequestParam('tag', { type: [String] }) tags: string[],
    @RequestHeader('x-tenant') tenant: string,
  ): Promise<void> {
    return remote(id, expand, tags, tenant);
  }

  @GetMapping()
  search(
    @QueryMap({ type: Filter }) filter: Filter,
    @RequestParam('page', { type: Number }) page: number,
  ): Promise<void> {
    return remote(filter, page);
  }

  @PostMapping()
  save(@RequestBody({ type: User }) user: User): Promise<void> {
    return remote(user);
  }
}

@Implements(Contract)
class Implementing {
  async find(_id: number, _expand: string, _tags: string[], _tenant: string) {}
  @ApiQuery({ name: 'page', type: Number, description: 'from 0' })
  async search(_filter: Filter, _page: number) {}
  async save(_user: User) {}
}

@Controller('users')
class Plain {
  @Get(':id')
  find(
    @Param('id') _id: number,
    @Query('expand') _expand: string,
    @Query('tag') _tags: string[],
    @Headers('x-tenant') _tenant: string,
  ) {}
  @Get()
  @ApiQuery({ name: 'page', type: Number, description: 'from 0' })
  search(@Query() _filter: Filter, @Query('page') _page: number) {}
  @Post()
  save(@Body() _user: User) {}
}

async function documentOf(controller: Type) {
  @Module({ controllers: [controller] })
  class App {}
  const app = await NestFactory.create(App, { logger: false });
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  await app.close();
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { parameters, requestBody }]: [string, any]) => [
      `${method} ${path}`,
      { requestBody, parameters: Object.fromEntries(parameters.map((each: any) => [each.name, each])) },
    ]),
  );
  return JSON.parse(JSON.stringify({ operations: Object.fromEntries(operations), components }));
}

test("@nestjs/swagger lists the parameters of an @Implements controller as it lists a plain one's", async () => {
  const plain = await documentOf(Plain);
  assert.deepEqual(Object.keys(plain.operations['get /users/{id}'].parameters), ['id', 'expand', 'tag', 'x-tenant']);
  assert.deepEqual(await documentOf(Implementing), plain);
});
