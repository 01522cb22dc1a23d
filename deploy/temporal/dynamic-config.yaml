# Same as for the embedded server: the first three settings shorten the wait between a batch's stages.
history.transferProcessorMaxPollRPS:
  - value: 500
matching.numTaskqueueReadPartitions:
  - value: 1
matching.numTaskqueueWritePartitions:
  - value: 1
frontend.enableServerVersionCheck:
  - value: false
