export {
  chosenModel,
  claimCollection,
  collectionFor,
  collectionOf,
  embeddedChromaFolder,
  loadModel,
  modelFolder,
} from './collection.ts';
export { belongsInChroma } from './embed.ts';
export type { Embedding } from './embedding-queries.ts';
export { getEmbeddings, recordVectors } from './embedding-queries.ts';
export { loadRecords } from './load.ts';
export { beginVectorWrite, endVectorWrite } from './vector-writes.ts';
