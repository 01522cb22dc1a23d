# Where sensitivity is not "normal". With "single", one personal report is enough. The `sensitivity` setting wins.
Measles: single
Polio: single
Ebola: single
Diphtheria: single
Botulism: single
Anthrax: single
