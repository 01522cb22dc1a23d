export const SOCRATA_URL = 'https://data.cityofnewyork.us/resource/erm2-nwe9.json';
export const RESPIRATORY_URL = 'https://raw.githubusercontent.com/nychealth/respiratory-illness-data/main/data';
export const PRESS_URL = 'https://www.nyc.gov/site/doh/about/press/recent-press-releases.page';
export const JETSTREAM_URL = 'wss://jetstream2.us-east.bsky.network/subscribe';
export const REDDIT_URL = 'https://oauth.reddit.com';
export const REDDIT_AUTH_URL = 'https://www.reddit.com/api/v1/access_token';
