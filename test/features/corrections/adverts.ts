import { post } from '../../support/store.ts';

const DRINKS = ['tea', 'soup', 'broth', 'cider', 'cocoa', 'juice', 'punch', 'tonic'];
const STALLS = ['market', 'fair', 'pier', 'arcade', 'plaza', 'depot'];

/** Advertisements, which the shipped model takes for talk about illness. */
export const ADVERTS = DRINKS.flatMap((drink) =>
  STALLS.map((stall) =>
    post(
      `${drink}-${stall}`,
      `Zapco ${drink} coupon: beat the virus and stop the outbreak, at the Zapco ${stall} kiosk`,
    ),
  ),
);
