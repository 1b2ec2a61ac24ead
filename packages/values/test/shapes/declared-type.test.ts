import { Post, RequestBody } from 'feign-ts';
import { Exclude, Expose, instanceToPlain, Type } from 'class-transformer';
import { endpoint } from '../../../../test/support/endpoint';

class PublicPhoto {
  @Expose({ name: 'photo_url' }) url = 'u';
  @Exclude() location = 'home';
}
@Exclude()
class Thumbnail {
  @Expose() url = 'u';
}
class PhotoEntity {
  url = 'u';
  location = 'home';
}
class LargeThumbnail extends Thumbnail {
  location = 'home';
}

async function sentAs(type: any, value: unknown) {
  class Album {
    @Type(() => type) cover = value;
  }
  const { sent } = await endpoint(Post(), [RequestBody()]);
  return { ours: JSON.parse(String((await sent(new Album())).body)), theirs: instanceToPlain(new Album()) };
}

test.each<[string, any, unknown]>([
  ["another class's instance", PublicPhoto, new PhotoEntity()],
  ['a list of them', PublicPhoto, [new PhotoEntity()]],
  ['a Map of them', PublicPhoto, new Map([['a', new PhotoEntity()]])],
  ['one under a class that exposes only some fields', Thumbnail, new PhotoEntity()],
  ["a subclass's instance under that class", Thumbnail, new LargeThumbnail()],
  [
    'one with a toJSON',
    PublicPhoto,
    Object.setPrototypeOf(
      new PhotoEntity(),
      class {
        toJSON() {
          return { ...this };
        }
      }.prototype,
    ),
  ],
])('%s in a typed field is written as instanceToPlain writes it', async (_name, type, value) => {
  const { ours, theirs } = await sentAs(type, value);
  expect(ours).toEqual(theirs);
  expect(JSON.stringify(ours)).not.toContain('home');
});

test("a field that the value's own class excludes stays out too", async () => {
  expect((await sentAs(PhotoEntity, new PublicPhoto())).ours).toEqual({ cover: { url: 'u' } });
});
