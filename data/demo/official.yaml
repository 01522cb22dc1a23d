# Weekly official counts. Each disease has a yearly bell-shaped wave, from `base` to `peak` cases a week. Its next peak is
# `peakInWeeks` after the latest week, and `width` is its standard deviation in weeks.
#
# Detection can't know that a wave is usual until it has seen one. To keep the first from raising an alert, the flu wave
# rises in the first weeks of the history, which are not judged, and the other waves are gentle. Other numbers may
# raise alerts in past years: the demo's test checks for that.
weeks: 165

diseases:
  - name: Influenza
    wave: { base: 1080, peak: 9000, peakInWeeks: 2, width: 6 }
    # The shares of the total. A disease that has a breakdown is also given by district, by population.
    breakdowns:
      age group: { 0-4: 0.15, 5-17: 0.31, 18-64: 0.44, 65+: 0.1 }
  - name: COVID-19
    wave: { base: 900, peak: 1400, peakInWeeks: 30, width: 10 }
  - name: RSV
    wave: { base: 300, peak: 500, peakInWeeks: 47, width: 10 }
  - name: Norovirus
    wave: { base: 140, peak: 260, peakInWeeks: 28, width: 8 }
