# Where the demo's outbreak is, and the place that its example search names.
outbreak: Jackson Heights
searchIn: Brooklyn
