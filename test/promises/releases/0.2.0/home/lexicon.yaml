diseases:
  Puffinosis: [puffin pox]
