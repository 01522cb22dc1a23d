export type { Outgoing } from './outbox.ts';
export { countOutbox, queueMessages, waitingTopics } from './outbox.ts';
export { sendQueuedMessages } from './send-outbox.ts';
export { deliveryErrors, queueDeliveries } from './webhook-queue.ts';
export { deliverWebhooks, webhookId } from './webhooks.ts';
