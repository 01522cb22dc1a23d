/** Every setting, with its line of help. Apart from the schema, so that --help need not load zod. */
export const SETTING_HELP = {
  home: 'folder for data and logs (default: ~/.tocsin)',
  cache: 'folder for fetched servers and models (default: ~/.cache/tocsin)',

  batchSize: 'most messages in a batch (default: 5000)',
  batchConcurrency: 'batches that run at once (default: 4)',
  dedupeDays: 'days of event time within which a record is a copy (default: 7)',
  retentionDays: 'days after which a record loses its text, author and vector (default: never)',

  embeddingModel: "a transformers.js model, by hub name or folder (default: the collection's, or all-MiniLM-L6-v2)",
  embeddingWorkers: 'processes that run the model (default: one a core, and at most one a GiB of memory)',
  modelHub: 'where models are fetched (default: Hugging Face)',
  collection: 'the Chroma collection (default: nyc_disease_surveillance)',

  detectionMethod: 'how stored series are judged: seasonal, ears-c1, ears-c2 or ears-c3 (default: seasonal)',
  sensitivity: 'by disease, such as Influenza=low,Mpox=single: off, low, normal, high or single',
  alertTopic: 'where alerts are sent (default: tocsin.alerts)',
  webhooks: 'addresses that alerts are posted to, with commas',
  webhookSecret: 'the key that signs them',

  socrataUrl: "the 311 data set (default: NYC Open Data's)",
  socrataToken: 'a Socrata app token, for a higher rate limit',
  feeds: 'RSS or Atom feeds, with commas (default: a list of local news)',
  respiratoryUrl: "the folder of respiratory counts (default: NYC Health's)",
  pressUrl: "the index of press releases (default: NYC Health's)",
  jetstreamUrl: "a Jetstream server (default: one of Bluesky's)",
  redditUrl: "Reddit's API (default: Reddit's own)",
  redditAuthUrl: "where its tokens are given out (default: Reddit's own)",
  redditClientId: "your Reddit app's client id",
  redditClientSecret: 'its secret',
  redditUsername: "its owner's username, which Reddit asks for as a contact",
  subreddits: "the subreddits to read, with commas (default: the city's)",

  kafkaServers: 'your brokers, as host:port with commas, in place of the embedded log',
  topics: 'the Kafka topics to drain, with commas (default: the seven *.health topics)',
  startFrom: 'earliest or latest: where to begin a Kafka topic the first time (default: earliest)',
  errorTopic: 'where rejected messages are sent (default: tocsin.errors)',
  kafkaGroup: 'the group whose offsets mirror the ledger (default: tocsin)',
  kafkaTls: 'connect to Kafka with TLS (default: if a TLS file is given)',
  kafkaTlsCa: "the brokers' certificate authority, as a PEM file",
  kafkaTlsCert: 'a client certificate for Kafka, as a PEM file',
  kafkaTlsKey: 'its key, as a PEM file',
  kafkaUsername: 'the SASL user',
  kafkaPassword: 'the SASL password',
  kafkaSaslMechanism: 'plain, scram-sha-256 or scram-sha-512 (default: plain)',

  postgresUrl: 'your own Postgres, in place of the embedded one',
  temporalAddress: 'your own Temporal, in place of the embedded one',
  temporalNamespace: 'its namespace (default: default)',
  temporalUi: 'its Web UI, for links',
  temporalApiKey: 'its API key',
  temporalTls: 'connect to Temporal with TLS (default: if a key or a TLS file is given)',
  temporalTlsCa: "Temporal's certificate authority, as a PEM file",
  temporalTlsCert: 'a client certificate for Temporal, as a PEM file',
  temporalTlsKey: 'its key, as a PEM file',
  chromaUrl: 'your own Chroma, in place of the embedded one',
  chromaToken: 'its token or API key',
  chromaTenant: 'its tenant (default: default_tenant)',
  chromaDatabase: 'its database (default: default_database)',

  dashboardAddress: 'where the dashboard and the API listen (default: 127.0.0.1:8347, or a free port)',
  dashboardToken: 'what they ask for; needed off loopback',
  dashboardHosts: 'other names that they are reached by, with commas',
  metricsAddress: 'where up and worker serve /metrics, such as 127.0.0.1:9464',
  logLevel: 'debug, info, warn or error (default: info)',
};

export type SettingName = keyof typeof SETTING_HELP;

export const SETTING_NAMES = Object.keys(SETTING_HELP) as SettingName[];

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `TOCSIN_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

/** Settings that are on when their flag is given alone. */
export const SWITCHES: SettingName[] = ['kafkaTls', 'temporalTls'];
