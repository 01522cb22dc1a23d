export const SERVICES = ['postgres', 'temporal', 'chroma'] as const;
export type Service = (typeof SERVICES)[number];

export const TITLES: Record<Service, string> = { postgres: 'Postgres', temporal: 'Temporal', chroma: 'Chroma' };

export const LOOPBACK = '127.0.0.1';

/** The ports that each server takes when they are free. Temporal's second port is for its Web UI. */
export const USUAL_PORTS: Record<Service, number[]> = { postgres: [5432], temporal: [7233, 8233], chroma: [8000] };

export interface Addresses {
  /** A connection URL, including the password, for a database that is ready to use. */
  postgres?: string;
  /** `host:port` */
  temporal?: string;
  temporalUi?: string;
  chroma?: string;
  /** The secret name of the tenant that holds the vectors. Absent if they are in the default tenant. */
  chromaTenant?: string;
}

export type OnProgress = (line: string) => void;
