export { customSender } from './custom-transport';
export { declaredCodingStage } from './declared-coding';
export type { WireResponse } from './exchange/hop';
export { fetchTransport } from './fetch-transport';
export { checkedReply } from './hand-made-reply';
export { HttpTransport } from './http-transport';
