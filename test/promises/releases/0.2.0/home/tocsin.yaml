dedupeDays: 10
sensitivity:
  RSV: single
