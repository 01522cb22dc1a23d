export { chosenModel, claimCollection, collectionFor, collectionOf, loadModel, modelFolder } from './collection.ts';
export { belongsInChroma } from './embed.ts';
export type { Embedding } from './embedding-queries.ts';
export { getEmbeddings } from './embedding-queries.ts';
export { loadRecords } from './load.ts';
export { beginVectorWrite, endVectorWrite } from './vector-writes.ts';
