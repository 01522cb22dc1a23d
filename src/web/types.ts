import type { z } from 'zod';
import type * as responses from '../server/schemas/responses.ts';
import type * as situations from '../server/schemas/situations.ts';
import type * as subscriptions from '../server/schemas/subscriptions.ts';
import type * as team from '../server/schemas/team.ts';

export interface Page<Item> {
  items: Item[];
  next_offset: number | null;
}
export type Alert = z.infer<typeof responses.alert>;
export type Batch = z.infer<typeof responses.batch>;
export type Boundaries = z.infer<typeof responses.boundaries>;
export type Breakdown = z.infer<typeof responses.breakdown>;
export type Counts = z.infer<typeof responses.counts>;
export type DataSet = z.infer<typeof responses.dataSet>;
export type Coverage = z.infer<typeof situations.coverage>;
export type Season = z.infer<typeof situations.season>;
export type Situation = z.infer<typeof situations.situation>;
export type SituationDetail = z.infer<typeof situations.situationDetail>;
export type AuditEntry = z.infer<typeof team.auditEntry>;
export type NewUser = z.infer<typeof team.newUser>;
export type User = z.infer<typeof team.listedUser>;
export type Failure = z.infer<typeof responses.failure>;
export type Meta = z.infer<typeof responses.meta>;
export type Places = z.infer<typeof responses.places>;
export type Point = z.infer<typeof responses.point>;
export type Preview = z.infer<typeof responses.preview>;
export type Rejection = z.infer<typeof responses.rejection>;
export type Rising = z.infer<typeof responses.rising>;
export type Series = z.infer<typeof responses.series>;
export type Status = z.infer<typeof responses.status>;
export type StoredRecord = z.infer<typeof responses.record>;
export type Subscriptions = z.infer<typeof subscriptions.subscriptions>;
export type TableChanges = z.infer<typeof responses.tableChanges>;
export type TablePreview = z.infer<typeof responses.tablePreview>;
export type Watchlist = z.infer<typeof responses.watchlist>;
export type WatchlistSaved = z.infer<typeof responses.watchlistSaved>;
export type WatchlistSummary = z.infer<typeof responses.watchlistSummary>;
