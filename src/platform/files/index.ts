export { findFiles } from './find.ts';
export { type FileMessage, messagesIn, readMessages } from './messages.ts';
