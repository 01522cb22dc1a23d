import { currentCity } from '../city/current.ts';

/** Kafka's naming rule, enforced for both log backends so that a home can switch between them. */
export const TOPIC_NAME = /^(?!\.\.?$)[\w.-]{1,249}$/;
export const TOPIC_RULE = 'must be up to 249 letters, digits, dots, dashes or underscores';

/** Where records of no known shape go. */
export const DEFAULT_TOPIC = 'other.health';

/** Where imported tables go. It is drained from the first import on. */
export const TABLES_TOPIC = 'tables.health';

/** The topics that are read unless the settings name others. */
export function inputTopics(): string[] {
  const { complaints, press, counts } = currentCity().sourceNames;
  return [...['reddit', 'bluesky', 'rss', complaints, press, counts].map(topicOfSource), DEFAULT_TOPIC];
}

export function topicOfSource(source: string): string {
  return `${source}.health`;
}

export function sourceOfTopic(topic: string): string {
  return topic.replace(/(?<=.)\.health$/, '');
}
