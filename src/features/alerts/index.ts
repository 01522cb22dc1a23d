export { detectRises } from './detect.ts';
export { alertingSettings, reportIgnoredSettings } from './settings.ts';
export { deliverAlerts } from './webhook-message.ts';
