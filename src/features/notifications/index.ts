export { deliveryStatus } from './delivery-status.ts';
export type { Outgoing } from './outbox.ts';
export { countOutbox, queueMessages, waitingTopics } from './outbox.ts';
export { expireOutputTopics, outputRetentionDays, storeOutputRetention } from './output-retention.ts';
export { sendQueuedMessages } from './send-outbox.ts';
export { webhookBody } from './webhook-body.ts';
export { queueDeliveries } from './webhook-queue.ts';
export { deliverWebhooks, webhookId } from './webhooks.ts';
