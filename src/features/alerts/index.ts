export { detectRises } from './detect.ts';
export { deliverAlerts } from './webhook-message.ts';
