// An email's text and HTML parts, from the same words. The HTML has only what every mail program shows.
import { randomUUID } from 'node:crypto';
import { escapeUTF8 } from 'entities';
import { parseSender } from '../../domain/email.ts';
import { truncateText } from '../../domain/records/text.ts';

/** Every string is plain text. */
export type Block =
  | { heading: string }
  | { text: string }
  | { items: { label: string; text: string }[] }
  | { link: string; label: string }
  | { footnote: string };

interface EmailContent {
  subject: string;
  blocks: Block[];
  attachments?: { filename: string; content: string }[];
}

/** As it is kept in the outbox, so that every attempt sends the same message. */
export interface Email extends Omit<EmailContent, 'blocks'> {
  messageId: string;
  text: string;
  html: string;
}

const MAX_SUBJECT_LENGTH = 200;

/** The name of an imported series is a user's text, and may hold line breaks. */
function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

const escaped = (text: string): string => escapeUTF8(oneLine(text));

function asText(block: Block): string {
  if ('heading' in block) return oneLine(block.heading).toUpperCase();
  if ('items' in block) return block.items.map(({ label, text }) => oneLine(`- ${label}. ${text}`)).join('\n');
  if ('link' in block) return oneLine(`${block.label}: ${block.link}`);
  return oneLine('text' in block ? block.text : block.footnote);
}

function asHtml(block: Block): string {
  if ('heading' in block) return `<h2 style="font-size:17px;margin:20px 0 6px">${escaped(block.heading)}</h2>`;
  if ('items' in block) {
    const items = block.items.map(({ label, text }) => `<li><strong>${escaped(label)}.</strong> ${escaped(text)}</li>`);
    return `<ul>${items.join('\n')}</ul>`;
  }
  if ('link' in block) return `<p><a href="${escaped(block.link)}">${escaped(block.label)}</a></p>`;
  if ('text' in block) return `<p>${escaped(block.text)}</p>`;
  return `<p style="font-size:13px;color:#576371">${escaped(block.footnote)}</p>`;
}

export function composeEmail({ subject, blocks, attachments }: EmailContent, sender = ''): Email {
  const domain = parseSender(sender)?.address.split('@')[1] ?? 'tocsin.invalid';
  const shown = blocks.filter((block) => asText(block) !== '');
  return {
    messageId: `<${randomUUID()}@${domain}>`,
    // Mail programs decode whatever follows "=?" in a header.
    subject: truncateText(oneLine(subject).replaceAll('=?', '= ?'), MAX_SUBJECT_LENGTH),
    text: `${[oneLine(subject), ...shown.map(asText)].join('\n\n')}\n`,
    html: `<!doctype html>
<html lang="en"><body style="font:15px/1.45 Arial,sans-serif;max-width:680px">
<h1 style="font-size:20px">${escaped(subject)}</h1>
${shown.map(asHtml).join('\n')}
</body></html>`,
    attachments,
  };
}
