export { kindInWords } from './alerts.ts';
export { detectRises } from './detect.ts';
export { alertsOnSingleReport } from './evaluate.ts';
export { riseSteps, sumOver } from './rises.ts';
export type { AlertEvent } from './webhook-message.ts';
export { alertMessage } from './webhook-message.ts';
