/** A body that Slack's incoming webhooks accept, with `fields` beside the text for programs. */
export function webhookBody(text: string, fields: object): string {
  // Slack uses these three characters for mentions and links, even when markup is turned off.
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return JSON.stringify({
    text: escaped,
    mrkdwn: false,
    parse: 'none',
    unfurl_links: false,
    unfurl_media: false,
    ...fields,
  });
}
