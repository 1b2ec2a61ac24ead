export type { SeenRequest } from './seen-request';
export type { Stub, StubbedValue } from './stub';
export type { StubbedReply } from './replies';
export { createStubs, type RemoteMethodName, type StubFor, type Stubs } from './stubs';
