import { divisionInWords } from '../../domain/city/divisions.ts';
import { joinWithAnd } from '../../domain/situations/wording.ts';
import type { Block } from '../notifications/index.ts';
import type { Subscription } from './subscriptions.ts';

/** Such as "Measles in Riverside". */
export function describeFilter({ disease, borough }: Subscription): string {
  return `${disease ?? 'any disease'} in ${divisionInWords(borough)}`;
}

/** Why an address gets an email, and how to stop that. */
export function subscriptionFootnote(subscriptions: Subscription[]): Block {
  const filters = joinWithAnd([...new Set(subscriptions.map(describeFilter))]);
  const how = subscriptions.every(({ user }) => user !== null)
    ? "use the Email page of Tocsin's dashboard"
    : 'ask whoever runs Tocsin to unsubscribe it';
  return { footnote: `This address is subscribed to ${filters}. To stop these emails, ${how}.` };
}
