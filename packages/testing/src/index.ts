export type { SeenRequest } from './seen-request';
export type { PartOf, Stub, StubbedValue } from './stub';
export type { StubbedReply } from './replies';
export { createStubs, type RemoteMethodName, type StubFor, type Stubs } from './stubs';
export { verifyContract, type ContractBreak, type ContractOptions } from './verify-contract';
export { recordTo } from './recordings/record-to';
