export { describeFilter, subscriptionFootnote } from './describe.ts';
export type { Subscription } from './subscriptions.ts';
export { subscribersOf } from './subscriptions.ts';
